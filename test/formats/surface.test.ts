import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { breaksBetween, currentSurface } from './surface.ts';

const RELEASES = join(import.meta.dirname, 'releases');

let current;
beforeAll(() => {
  current = currentSurface();
});

test.each(readdirSync(RELEASES))('every command, field, table and flag of release %s is kept', (release) => {
  const released = JSON.parse(brotliDecompressSync(readFileSync(join(RELEASES, release, 'surface.json.br'))));
  expect(breaksBetween(released, current)).toEqual([]);
});

test('each kind of break is named, and additions that harm nobody are not', () => {
  const later = structuredClone(current);
  const { fields } = later.commands['payments.enterGross'];
  delete fields['/lines/commodity'];
  Object.assign(fields, { '/lines/reason': 'needed', '/note': 'optional', '/note/text': 'needed' });
  later.commands['payments.deleteGross'] = { version: 2, fields: {} };
  delete later.commands['payments.reprocess'];
  later.tables.lines.push('crop');
  delete later.tables.runs;
  later.commandLine = later.commandLine.filter((usage) => usage !== 'serve --port');
  expect(
    breaksBetween(current, later)
      .map((fault) => fault.split('. ')[0])
      .sort(),
  ).toEqual([
    '"headgate serve --port" is gone.',
    'The command payments.reprocess is gone.',
    'The new index crop lacks the rows of lines that are stored already.',
    'The table runs is gone.',
    'payments.enterGross no longer takes /lines/commodity',
    'payments.enterGross now needs /lines/reason',
  ]);
});
