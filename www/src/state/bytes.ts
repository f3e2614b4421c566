/** The core's own limit, which it could apply only once the whole file was in memory. */
const MOST_MIB = 128;

export async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > MOST_MIB * 2 ** 20) {
    throw new Error(`${file.name}: the file is over the limit of ${MOST_MIB} MiB`);
  }
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(`${file.name}: it cannot be read; is it a folder, or has it moved?`);
  }
}

export const inputOf = async (file: File) => ({ name: file.name, bytes: await bytesOf(file) });
