import { addressLines } from '../../finance/payees/addressee.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { simplify } from '../../kernel/format.ts';
import { prefixOf } from '../../kernel/ids.ts';
import type { RecordLink } from '../../kernel/refusal.ts';
import { isPerson, labelOfType } from '../../producers/business-types.ts';
import { loadProducers, namerOf } from '../../producers/names.ts';
import { lastFour } from '../../producers/tax-id.ts';
import { type Column, column } from '../../reports/grid.ts';
import type { ReportFilter } from '../../reports/report.ts';
import { type Line, type LineKey, lines } from '../lines.ts';
import { linesThrough } from '../views/line-lists.ts';

/** "101" finds "Farm 101". */
export function matchesProgramAndReference(line: LineKey, { program, references }: ReportFilter): boolean {
  const spellings = [line.reference, line.reference.split(' ').at(-1) ?? ''].map(simplify);
  const isWanted =
    references.length === 0 || references.some((reference) => spellings.includes(simplify(reference)));
  return isWanted && (program === null || line.program === program);
}

/** The lines that a report's criteria select (9-CM par. 55). */
export async function selectLines(view: View, filter: ReportFilter): Promise<Line[]> {
  const found =
    filter.producerIds.length > 0
      ? await linesThrough(view, filter.producerIds, filter.year)
      : await view.scan(lines, { prefix: prefixOf(view.county, filter.year) });
  return found.filter((line) => matchesProgramAndReference(line, filter));
}

export interface Named {
  readonly name: string;
  readonly businessType: string;
  /** Its last four digits, and S or E for the kind of number. */
  readonly taxId: string;
  readonly address: string;
}

export async function loadNamed(view: View, ids: Iterable<string>): Promise<(producerId: string) => Named> {
  const known = await loadProducers(view, ids);
  const nameOf = namerOf(known);
  return (id) => {
    const producer = known.get(id);
    if (!producer) return { name: nameOf(id), businessType: '', taxId: '', address: '' };
    const { businessType, taxId } = producer;
    return {
      name: nameOf(id),
      businessType: labelOfType(businessType),
      taxId: taxId && `${lastFour(taxId)} ${isPerson(businessType) ? 'S' : 'E'}`,
      address: addressLines(producer).join(', '),
    };
  };
}

/** A report row about one line. A detail row has none. */
export interface AboutLine extends Named {
  readonly line: LineKey | null;
  readonly date: string;
}

export async function selectNamedLines(
  view: View,
  filter: ReportFilter,
  keep: (line: Line) => boolean,
): Promise<(AboutLine & { line: Line })[]> {
  const kept = (await selectLines(view, filter)).filter(keep);
  const named = await loadNamed(
    view,
    kept.map((line) => line.payeeId),
  );
  return kept.map((line) => ({ line, date: line.stateSince, ...named(line.payeeId) }));
}

export const DATE: Column<AboutLine> = column('Date', 'date', (row) => row.date);
export const NAME: Column<Named> = column('Name', 'text', (row) => row.name, { weight: 2.2 });
export const BUSINESS_TYPE: Column<Named> = column('Business type', 'text', (row) => row.businessType);
export const TAX_ID: Column<Named> = column('ID', 'text', (row) => row.taxId, { weight: 0.65 });
export const PROGRAM: Column<AboutLine> = column('Program', 'text', (row) => row.line?.program ?? '', {
  weight: 0.8,
});
export const REFERENCE: Column<AboutLine> = column('Reference', 'text', (row) => row.line?.reference ?? '', {
  weight: 1,
});
export const PROGRAM_AND_COMMODITY: Column<AboutLine> = column('Program', 'text', ({ line }) =>
  line ? `${line.program} ${line.commodity}`.trim() : '',
);

export const COMMODITY: Column<AboutLine> = column('Commodity', 'text', (row) => row.line?.commodity ?? '');

export const byName = (row: Named): string => row.name.toLowerCase();
export const byDate = (row: AboutLine): string => row.date;
/** Farm 9 sorts before Farm 10. */
export const byReference = (row: AboutLine): string =>
  (row.line?.reference ?? '').replace(/\d+/g, (digits) => digits.padStart(12, '0'));

export function linkToLine({ line }: { line: Line }): RecordLink {
  return { to: 'line', id: line.id };
}
