import { sentence } from "./words.ts";

export function Problem({ text }: { text: string | undefined }) {
  if (!text) return null;
  // The core words its errors as clauses. One that names a file or a field keeps its spelling.
  const isClause = !/: |\.$/.test(text);
  return (
    <p role="alert" class="reason">
      {isClause ? sentence(text) : text}
    </p>
  );
}
