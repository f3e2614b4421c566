import { download } from "../ui/download.ts";

/** The page itself, to take away, and the licences of what it is made of. */
export function About() {
  if (import.meta.env.DEV) return null;
  if (import.meta.env.SINGLE_FILE) {
    const save = async () => {
      const { unpack } = await import("../engine/inline.ts");
      download("licences.txt", await unpack("licences").blob(), "text/plain");
    };
    return (
      <p class="about">
        <button type="button" onClick={save}>
          Licences
        </button>
      </p>
    );
  }
  return (
    <p class="about">
      <a href="relayplan.html" download>
        Download Relayplan as one file, for use with no network
      </a>
      <a href="licences.txt" target="_blank" rel="noreferrer">
        Licences
      </a>
    </p>
  );
}
