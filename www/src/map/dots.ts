import type { Point } from "leaflet";
import type { Frame } from "./frame.ts";

/** From this many on, setting pixels and drawing one image is quicker than a rectangle each. */
const MANY = 3000;

let sheet: { context: OffscreenCanvasRenderingContext2D; image: ImageData } | undefined;

/** Small squares in a colour of the theme, on whole pixels. */
export function drawDots(frame: Frame, colour: string, at: Point[], radius: number): void {
  const { context, width, height } = frame;
  const side = Math.round(radius * 1.8);
  const paint = frame.colour(colour);
  if (at.length >= MANY && (sheet?.image.width !== width || sheet.image.height !== height)) {
    const blank = width * height > 0 && new OffscreenCanvas(width, height).getContext("2d");
    sheet = blank ? { context: blank, image: new ImageData(width, height) } : undefined;
  }
  if (at.length < MANY || !sheet) {
    context.fillStyle = paint;
    for (const place of at) {
      const left = Math.round(frame.x(place) - radius);
      context.fillRect(left, Math.round(frame.y(place) - radius), side, side);
    }
    return;
  }
  // A canvas gives any opaque colour back as #rrggbb.
  sheet.context.fillStyle = paint;
  const rgb = Number.parseInt(sheet.context.fillStyle.slice(1), 16);
  const [ink = 0] = new Uint32Array(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 255).buffer);
  const pixels = new Uint32Array(sheet.image.data.buffer).fill(0);
  for (const place of at) {
    const left = Math.round(frame.x(place) - radius);
    const top = Math.round(frame.y(place) - radius);
    for (let y = Math.max(0, top); y < Math.min(height, top + side); y++) {
      for (let x = Math.max(0, left); x < Math.min(width, left + side); x++) {
        pixels[y * width + x] = ink;
      }
    }
  }
  sheet.context.putImageData(sheet.image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(sheet.context.canvas, 0, 0);
}
