import { announceChange, forget, keep, openWork, save, slot, unsaved } from "./autosave.ts";
import { openExample } from "./open.ts";
import { randomId, read, remove, rename, write } from "./store.ts";

export async function renameProject(id: string, name: string): Promise<void> {
  await rename(id, name);
  announceChange();
}

export async function renameOpenProject(name: string): Promise<void> {
  const target = slot.value;
  await save();
  if (target.revision !== undefined) return renameProject(target.id, name);
  target.name = name;
  if (target === slot.value) keep(openWork());
  announceChange();
}

export async function duplicateProject(id: string): Promise<void> {
  await save();
  const { entry, work } = await read(id);
  await write({ id: randomId(), name: entry.name }, work);
  announceChange();
}

export async function deleteProject(id: string): Promise<void> {
  if (slot.value.id === id) openExample();
  for (const target of unsaved.value.keys()) if (target.id === id) forget(target);
  // A write under way would bring it back.
  await save();
  await remove(id);
  announceChange();
  // There may now be room for what did not fit.
  await save();
}
