/** Files by their path within what was dropped. */
export type DroppedFiles = Record<string, File>;

export const byName = (files: Iterable<File>): DroppedFiles =>
  Object.fromEntries(Array.from(files, (file) => [file.name, file]));

async function gather(entry: FileSystemEntry, files: DroppedFiles): Promise<void> {
  if (entry.isFile) {
    files[entry.fullPath] = await new Promise((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const children = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (children.length === 0) return;
    for (const child of children) await gather(child, files);
  }
}

async function filesOf({ items, files }: DataTransfer): Promise<DroppedFiles> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (entries.length === 0) return byName(files);
  const found: DroppedFiles = {};
  for (const entry of entries) await gather(entry, found);
  return found;
}

/** Takes files and whole folders that are dropped anywhere, since a browser leaves the page for a near miss. */
export function acceptDrops(zone: HTMLElement, open: (files: Promise<DroppedFiles>) => void): void {
  const highlight = (on: boolean) => {
    zone.style.outline = on ? '3px dashed var(--accent)' : '';
  };
  document.addEventListener('dragover', (event) => {
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener('dragleave', () => highlight(false));
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    highlight(false);
    if (event.dataTransfer?.types.includes('Files')) open(filesOf(event.dataTransfer));
  });
}
