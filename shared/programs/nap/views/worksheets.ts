import { unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { formatFigure, isUnsourced, type Step } from '../../../kernel/explanation.ts';
import { attempt, refusalText } from '../../../kernel/refusal.ts';
import { loadNames } from '../../../producers/names.ts';
import { stepsGrid } from '../../../reports/describe.ts';
import { type CellKind, column, gridOf, type Section } from '../../../reports/grid.ts';
import { labelOfCrop } from '../crops.ts';
import type { Part, SheetLine } from '../loss/sheet.ts';
import { titleOf, type Worksheet } from '../loss/worksheet.ts';
import { markOf } from '../status.ts';

const FORMS: Readonly<Record<Part, string>> = {
  yield: 'CCC-576A, harvested and unharvested acres',
  prevented: 'CCC-576A and A-1, prevented planting',
  value: 'CCC-576B, value loss',
  grazing: 'CCC-576C, grazing',
};

const CELL_KINDS: Readonly<Record<Step['unit'], CellKind>> = {
  dollars: 'money',
  percent: 'percent',
  number: 'number',
};

/** A grid cannot mark one cell, so what has no notice, and what is not sourced, is named beneath it. */
export function notesOn(lines: readonly SheetLine[]): string | undefined {
  const unnoticed = unique(
    lines.filter((line) => !line.isNoticeApproved).map(({ crop }) => labelOfCrop(crop)),
  );
  const unsourced = unique(
    lines.flatMap(({ crop, items }) =>
      Object.values(items)
        .filter(isUnsourced)
        .map((item) => `${labelOfCrop(crop)} ${item.label.toLowerCase()}${markOf(item)}`),
    ),
  );
  const notes = [
    unnoticed.length > 0 &&
      `No notice of loss is approved for ${unnoticed.join(', ')}, so only a gain counts.`,
    unsourced.length > 0 && `Not sourced: ${unsourced.join('; ')}.`,
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}

function partSections(sheet: Worksheet, part: Part): Section[] {
  const lines = sheet.lines.filter((line) => line.part === part);
  const [first] = lines;
  if (!first) return [];
  const columns = [
    column<SheetLine>('Line', 'text', titleOf, { weight: 2 }),
    ...Object.entries(first.items).map(([name, { label, unit }]) =>
      column<SheetLine>(label, CELL_KINDS[unit], ({ items }) => items[name]?.value ?? ''),
    ),
  ];
  const grid = { grid: gridOf(columns, lines), note: notesOn(lines) };
  const title = FORMS[part];
  if (part === 'prevented') return [{ title, grid: stepsGrid(sheet.preventedSteps) }, grid];
  return [{ title, ...grid }, ...(part === 'grazing' ? [{ grid: stepsGrid(sheet.grazingSteps) }] : [])];
}

/** NAP-C7: a row for each line and a column for each item, as the forms have them. */
export function worksheetSectionsOf(figure: () => Worksheet): Section[] {
  const figured = attempt(figure);
  if ('refusal' in figured) return [{ text: `This cannot be figured yet. ${refusalText(figured.refusal)}` }];
  const sheet = figured.result;
  const levels = sheet.levels.map((level) => `${level.label} ${formatFigure(level)}${markOf(level)}`);
  return [
    ...(['yield', 'prevented', 'value', 'grazing'] as const).flatMap((part) => partSections(sheet, part)),
    { title: 'Totals', grid: stepsGrid([...sheet.totals, sheet.total]), note: `${levels.join('. ')}.` },
  ];
}

export async function producerSection(view: View, producerId: string): Promise<Section> {
  return { facts: [['Producer', (await loadNames(view, [producerId]))(producerId)]] };
}
