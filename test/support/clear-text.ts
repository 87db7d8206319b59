import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesUnder(path);
    return entry.isFile() ? [path] : [];
  });
}

/** The files under a folder that hold a text as it is, in either of the encodings that Chromium stores. */
export function filesHolding(folder, text) {
  return filesUnder(folder).filter((file) => {
    const bytes = readFileSync(file);
    return bytes.includes(text) || bytes.includes(text, 0, 'utf16le');
  });
}
