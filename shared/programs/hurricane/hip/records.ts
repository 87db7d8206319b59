import type { ApplicantFacts } from '../../../applications/hurricanes/applicants.ts';
import { HURRICANE_YEAR, isInPeriod } from '../../../applications/hurricanes/declarations.ts';
import { loadSurvivors } from '../../../finance/payees/survivors.ts';
import { indexBy, keysOf, sortBy } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate, formatMoney, simplify } from '../../../kernel/format.ts';
import { NO_MONEY } from '../../../kernel/money.ts';
import { isPerson } from '../../../producers/business-types.ts';
import type { Producer } from '../../../producers/records.ts';
import { lastFour } from '../../../producers/tax-id.ts';
import { loadTable, type RowOf } from '../../../tables/load-table.ts';
import { primaryDeclarations } from '../signers.ts';
import { AMOUNT_LABELS, type Discrepancy, type Loss, lossKeyOf } from './application.ts';
import { insuredLosses, napLosses } from './tables.ts';

type InsuredRow = RowOf<typeof insuredLosses>;
type NapRow = RowOf<typeof napLosses>;

/** A row of either source, in the form in which an application copies it. */
export interface SourceRecord extends Pick<InsuredRow, 'name' | 'idEnding' | 'idType' | 'producerId'> {
  readonly loss: Loss;
  readonly date: BusinessDate;
  /** Why it cannot be claimed, if it cannot. */
  readonly bar: string | null;
}

function recordOf(
  row: InsuredRow | NapRow,
  own: Omit<Loss, 'isSelected' | 'cropYear' | 'unit' | 'cropCode' | 'crop' | 'production'>,
): Omit<SourceRecord, 'date' | 'bar'> {
  const { name, idEnding, idType, producerId, cropYear, unit, cropCode, crop, production } = row;
  return {
    name,
    idEnding,
    idType,
    producerId,
    loss: { isSelected: false, cropYear, unit, cropCode, crop, production, ...own },
  };
}

function insuredRecord(row: InsuredRow): SourceRecord {
  const amounts = { payment: row.indemnity, adjustment: row.lessPremium, worth: row.liability };
  return {
    ...recordOf(row, { category: 'insured', payType: '', plantingPeriod: '', ...amounts }),
    date: row.downloadedOn,
    bar: row.isDeleted ? 'RMA has deleted it.' : null,
  };
}

/** 5-DAP par. 718 A, 719 B, 839 B. */
function barOn(row: NapRow, county: string, facts: ApplicantFacts): string | null {
  const { noticesLoaded } = facts.dates;
  if (!row.isApproved) return 'Its notice of loss is not active and approved.';
  if (noticesLoaded && row.loadedOn > noticesLoaded)
    return `Its notice was loaded after ${formatDate(noticesLoaded)}.`;
  if (!primaryDeclarations(facts, county).some((period) => isInPeriod(period, row.disasterOn)))
    return 'Its disaster began outside the disaster periods.';
  if (row.causes.every((cause) => cause === 'other')) return 'It has no eligible cause of loss.';
  if (row.isStateAided) return 'The State has aided this aquaculture loss.';
  return row.payments === null || row.payments === NO_MONEY ? 'NAP has not paid it.' : null;
}

function napRecord(row: NapRow, county: string, facts: ApplicantFacts): SourceRecord {
  const { payType, plantingPeriod } = row;
  const amounts = {
    payment: row.payments ?? NO_MONEY,
    adjustment: row.receivables,
    worth: row.expectedValue,
  };
  return {
    ...recordOf(row, { category: 'nap', payType, plantingPeriod, ...amounts }),
    date: row.loadedOn,
    bar: barOn(row, county, facts),
  };
}

/** Insured losses first, as on the form. */
export async function loadSourceRecords(
  view: View,
  county: string,
  facts: ApplicantFacts,
): Promise<SourceRecord[]> {
  const place = { county, year: HURRICANE_YEAR };
  const records = [
    ...(await loadTable(view, insuredLosses, [place])).rows(place).map(insuredRecord),
    ...(await loadTable(view, napLosses, [place])).rows(place).map((row) => napRecord(row, county, facts)),
  ];
  // A record may name a customer record that has since been merged into another.
  const survivorOf = await loadSurvivors(
    view,
    records.flatMap(({ producerId }) => producerId ?? []),
  );
  return sortBy(records, ({ loss }) => lossKeyOf(loss)).map((record) => ({
    ...record,
    producerId: record.producerId && survivorOf(record.producerId),
  }));
}

/** A record is a producer's if it names them, or has their kind of ID, its last four digits and their names. */
export function isFor(record: SourceRecord, producer: Producer): boolean {
  if (record.producerId) return record.producerId === producer.id;
  const { taxId, businessType, name, firstName } = producer;
  if (record.idEnding !== lastFour(taxId) || (record.idType === 'S') !== isPerson(businessType)) return false;
  const written = simplify(record.name);
  if (!written.includes(simplify(name))) return false;
  // Relatives share a surname, so the first name, or its initial alone, must be theirs too.
  const [rest, first] = [written.replace(simplify(name), ''), simplify(firstName)];
  const initial = first.charAt(0);
  return (
    rest.startsWith(first) ||
    (rest.startsWith(initial) &&
      record.name
        .split(/[\s,.]+/)
        .map(simplify)
        .includes(initial))
  );
}

/** What a producer may claim, unselected, by `lossKeyOf`. */
export function offeredIn(records: readonly SourceRecord[]): Map<string, Loss> {
  return indexBy(
    records.filter(({ bar }) => bar === null).map(({ loss }) => loss),
    lossKeyOf,
  );
}

export function describeChanges(copy: Loss, source: Loss): string {
  const labels = AMOUNT_LABELS[copy.category];
  return keysOf(labels)
    .filter((name) => copy[name] !== source[name])
    .map((name) => `${labels[name]} ${formatMoney(copy[name])} to ${formatMoney(source[name])}`)
    .join('; ');
}

export function discrepanciesOf(copies: readonly Loss[], offered: ReadonlyMap<string, Loss>): Discrepancy[] {
  const copied = new Set(copies.map(lossKeyOf));
  const stale = copies.flatMap((loss): Discrepancy[] => {
    const source = offered.get(lossKeyOf(loss));
    if (!source) return [{ loss, kind: 'removed', detail: '' }];
    const detail = describeChanges(loss, source);
    return detail ? [{ loss, kind: 'changed', detail }] : [];
  });
  const added = [...offered].filter(([key]) => !copied.has(key));
  return [...stale, ...added.map(([, loss]): Discrepancy => ({ loss, kind: 'added', detail: '' }))];
}

/** A removed record drops off, an added one is offered unselected, and the other selections stay (5-DAP par. 838 D). */
export function broughtUpToDate(copies: readonly Loss[], offered: ReadonlyMap<string, Loss>): Loss[] {
  const selected = new Set(copies.filter(({ isSelected }) => isSelected).map(lossKeyOf));
  return [...offered].map(([key, loss]) => ({ ...loss, isSelected: selected.has(key) }));
}
