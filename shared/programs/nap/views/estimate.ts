import { type Application, hasEnded } from '../../../applications/records.ts';
import { sortBy, unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { attempt, refusalText } from '../../../kernel/refusal.ts';
import type { CellKind, GridRow, Heading, Section } from '../../../reports/grid.ts';
import { type Loss, loadLossFacts, worksheetOf } from '../loss/application.ts';
import type { SheetLine } from '../loss/sheet.ts';
import type { Worksheet } from '../loss/worksheet.ts';
import { notesOn, producerSection } from './worksheets.ts';

const PARTS = {
  yield: 'Part A. Yield crops',
  value: 'Part B. Value loss crops',
  grazing: 'Part C. Grazing crops, with the yield lines of their groups',
  mixed: 'Part D. Groups with both yield and value loss lines',
} as const;

/** Each figure column, and the items that fill it on the different kinds of line. */
const FIGURE_COLUMNS: readonly (readonly [string, CellKind, ...string[]])[] = [
  ['Share', 'percent', 'share'],
  ['Planted', 'number', 'acres'],
  ['Prevented', 'number', 'prevented'],
  ['Yield', 'number', 'yield'],
  ['Disaster level', 'number', 'level', 'expected'],
  ['Net', 'number', 'net'],
  ['Rate', 'money', 'price'],
  ['Factor', 'number', 'factor'],
  ['Salvage', 'money', 'salvage'],
  ['Amount', 'money', 'amount'],
];

const HEADINGS: readonly Heading[] = [
  { label: 'Unit and pay group; type, use, practice', kind: 'text', weight: 3.4 },
  { label: 'Stage', kind: 'text', weight: 0.7 },
  { label: 'Loss approved', kind: 'text', weight: 1 },
  ...FIGURE_COLUMNS.map(([label, kind]) => ({ label, kind, total: label === 'Amount' })),
];

function partOf({ yieldLines, valueLines, grazingLines }: Loss): keyof typeof PARTS {
  if (valueLines.length > 0) return yieldLines.length + grazingLines.length > 0 ? 'mixed' : 'value';
  return grazingLines.length > 0 ? 'grazing' : 'yield';
}

function lineRow({ crop, stage, isNoticeApproved, items }: SheetLine): GridRow {
  const figures = FIGURE_COLUMNS.map(
    ([, , ...names]) => names.map((name) => items[name]?.value).find(Boolean) ?? '',
  );
  return {
    cells: [`${crop.type} ${crop.use} ${crop.practice}`, stage, isNoticeApproved ? 'Yes' : 'No', ...figures],
  };
}

function amountRow(label: string, amount: string): GridRow {
  return { cells: [label, ...HEADINGS.slice(2).map(() => ''), amount] };
}

function groupRow(reference: string, sheet: Worksheet): GridRow {
  const grazing = sheet.grazingSteps.slice(-1).map(({ label, value }) => amountRow(label, value));
  return { ...amountRow(reference, sheet.total.value), beneath: [...sheet.lines.map(lineRow), ...grazing] };
}

/** CCC-576E (1-NAP par. 1413): all of one producer's applications of a year. */
export async function estimateSections(
  view: View,
  producerId: string,
  all: readonly Application<Loss>[],
): Promise<Section[]> {
  const live = all.filter((application) => !hasEnded(application));
  const facts = await loadLossFacts(view, live);
  const figured = sortBy(
    live,
    ({ details }) => Number(details.unitNumber).toFixed(2).padStart(8, '0'),
    ({ details }) => details.payGroup,
  ).map((loss) => ({ loss, sheet: attempt(() => worksheetOf(loss, facts)) }));
  const parts = Object.entries(PARTS).map(([part, title]): Section => {
    const own = figured.filter(({ loss }) => partOf(loss.details) === part);
    if (own.length === 0) return { title, text: 'No application for payment was filed.' };
    const rows = own.map(({ loss, sheet }) =>
      'result' in sheet ? groupRow(loss.reference, sheet.result) : amountRow(loss.reference, ''),
    );
    const notes = own.flatMap(({ loss, sheet }) =>
      'result' in sheet
        ? (notesOn(sheet.result.lines) ?? [])
        : `${loss.reference} cannot be figured yet. ${refusalText(sheet.refusal)}`,
    );
    return { title, grid: { headings: HEADINGS, rows }, note: unique(notes).join(' ') || undefined };
  });
  const note =
    "These are estimates, before eligibility, members' shares, the payment limit and sequestration.";
  return [{ ...(await producerSection(view, producerId)), note }, ...parts];
}
