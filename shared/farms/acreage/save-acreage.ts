import { z } from 'zod';
import { findRepeat, keysOf, sameValue } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { formatDate, formatPercent, simplify } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { sum } from '../../kernel/money.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import {
  businessDate,
  fraction,
  listOf,
  oneOf,
  optionalText,
  recordId,
  text,
  year,
} from '../../kernel/schemas.ts';
import { loadLinked, type RequireLinked } from '../../producers/require-linked.ts';
import { requireEachOnce } from '../../producers/share-list.ts';
import { REPORTABLE_CROPS } from '../crops.ts';
import type { Farm, FarmKey } from '../records.ts';
import { acres, checkNotFuture, farmNumber, tractNumber } from '../schemas.ts';
import { loadFarmBook } from '../store-farm.ts';
import { completionDateOf } from './coverage.ts';
import {
  type AcreageReport,
  acreageReports,
  asReported,
  CROP_STATUSES,
  INTENDED_USES,
  loadReports,
  PRACTICES,
  type ReportedField,
  versionOfFields,
} from './records.ts';

const MAX_FIELDS = 2000;

const reportedField = z.object({
  tractNumber,
  field: text,
  crop: oneOf(REPORTABLE_CROPS),
  cropType: optionalText.default(''),
  use: oneOf(INTENDED_USES).nullable().default(null),
  practice: oneOf(keysOf(PRACTICES)).default('nonirrigated'),
  status: oneOf(keysOf(CROP_STATUSES)).default('planted'),
  plantedOn: businessDate.nullable().default(null),
  reportedAcres: acres.refine((value) => value !== '0', 'Use more than zero acres.'),
  shares: listOf(z.object({ producerId: recordId, share: fraction })),
});

const reportEdit = z.object({
  year,
  farmNumber,
  /** The fields that the form opened with; none for a first report. */
  before: z.object({ fields: z.array(z.unknown()) }).default({ fields: [] }),
  after: z.object({ fields: z.array(reportedField).max(MAX_FIELDS) }),
  /** An imported report may already be signed. */
  certifiedOn: businessDate.nullable().default(null),
});

export function blankReport({ county, year, number }: FarmKey): AcreageReport {
  return { county, year, number, state: 'draft', fields: [], certified: null, history: [] };
}

/** Stores a report with one more entry in its history. No earlier version is ever lost. */
export function storeReport(work: Work, report: AcreageReport, what: string): AcreageReport {
  const entry = { on: work.today, by: work.actor.name, what, fields: report.fields };
  const stored = { ...report, history: [...report.history, entry] };
  work.put(acreageReports, stored);
  return stored;
}

export const saveAcreage = defineCommand({
  name: 'acreage.save',
  title: 'Take or revise an acreage report',
  roles: ['clerk'],
  input: z.object({ reports: listOf(reportEdit) }),
  async run(work, { reports: edits }) {
    const repeat = findRepeat(edits, (edit) => keyOf(edit.year, edit.farmNumber));
    if (repeat >= 0)
      refuse({ field: ['reports', repeat, 'farmNumber'], message: 'This farm is listed twice.' });
    const book = await loadFarmBook(work, edits);
    const reportOf = await loadReports(work, edits);
    const requireLinked = await loadLinked(
      work,
      edits.flatMap(({ after }) => after.fields.flatMap(({ shares }) => shares.map((one) => one.producerId))),
    );
    edits.forEach((edit, position) => {
      atField(['reports', position], () => {
        const farm = book.require(edit);
        atField(['after', 'fields'], () => checkFields(work, farm, edit.after.fields, requireLinked));
        const report = revise(work, reportOf(edit) ?? blankReport(farm), edit);
        if (edit.certifiedOn) book.store(certify(work, farm, report, edit.certifiedOn));
      });
    });
  },
});

/** A line that is unchanged keeps what was measured on it. */
function revise(
  work: Work,
  report: AcreageReport,
  { before, after }: z.output<typeof reportEdit>,
): AcreageReport {
  const current = { fields: report.fields.map(asReported) };
  const merged = atField(['after'], () => mergeEdit(current, before, after));
  if (sameValue(merged, current)) return report;
  const fields = merged.fields.map(
    (field) =>
      report.fields.find((old) => sameValue(asReported(old), field)) ?? { ...field, determinedAcres: null },
  );
  return storeReport(
    work,
    { ...report, state: 'draft', fields },
    report.history.length > 0 ? 'Revised' : 'Taken',
  );
}

function checkFields(
  work: Work,
  farm: Farm,
  fields: readonly ReportedField[],
  requireLinked: RequireLinked,
): void {
  fields.forEach((field, position) => {
    atField([position], () => {
      if (!farm.tracts.some((tract) => tract.number === field.tractNumber)) {
        const message = `Farm ${farm.number} has no tract ${field.tractNumber}.`;
        refuse({ field: ['tractNumber'], message, cure: 'Add the tract first.' });
      }
      if (field.plantedOn && field.plantedOn > work.today)
        refuse({ field: ['plantedOn'], message: 'The planting date cannot be in the future.' });
      checkShares(field, requireLinked);
    });
  });
  const repeat = findRepeat(fields, (field) =>
    keyOf(field.tractNumber, simplify(field.field), field.crop, field.status),
  );
  if (repeat >= 0) {
    const message = 'This crop is listed twice on the field.';
    refuse({ field: [repeat, 'field'], message, cure: 'Number the parts of a field 1A, 1B and so on.' });
  }
}

/** FIN-V8. */
function checkShares({ shares }: ReportedField, requireLinked: RequireLinked): void {
  shares.forEach(
    ({ producerId }, position) => void requireLinked(producerId, ['shares', position, 'producerId']),
  );
  requireEachOnce(shares);
  const total = sum(shares.map(({ share }) => share));
  if (!total.eq(1))
    refuse({
      field: ['shares'],
      message: `The field's shares total ${formatPercent(total)}, and must total 100%.`,
    });
}

const seenReport = z.object({ year, farmNumber, version: recordId, on: businessDate });

function requireAsSeen(report: AcreageReport | undefined, seen: z.output<typeof seenReport>): AcreageReport {
  if (!report?.history.length)
    refuse({ message: `Farm ${seen.farmNumber} has no acreage report.`, cure: 'Take it first.' });
  if (versionOfFields(report) !== seen.version) {
    refuse({
      message: `The acreage report of farm ${seen.farmNumber} was changed after it was shown to you.`,
      cure: 'Look at it again.',
      link: { to: 'farm', id: seen.farmNumber, year: seen.year },
    });
  }
  return report;
}

/** Certifying a report that covers all cropland is what releases the farm's payments. Returns the farm. */
function certify(work: Work, farm: Farm, report: AcreageReport, on: BusinessDate): Farm {
  checkNotFuture(work, on);
  if (report.state !== 'draft') return farm;
  const certified = { ...report, state: 'certified', certified: { on, fields: report.fields } } as const;
  storeReport(work, certified, `Certified by the producer on ${formatDate(on)}`);
  return { ...farm, acreageReportedOn: completionDateOf(farm, certified) };
}

export const certifyAcreage = defineCommand({
  name: 'acreage.certify',
  title: "Record the producer's certification of acreage",
  roles: ['clerk'],
  input: seenReport,
  async run(work, seen) {
    const book = await loadFarmBook(work, [seen]);
    const farm = book.require(seen);
    const report = requireAsSeen((await loadReports(work, [seen]))(seen), seen);
    book.store(certify(work, farm, report, seen.on));
  },
});

export const determineAcreage = defineCommand({
  name: 'acreage.determine',
  title: 'Record determined acres',
  roles: ['clerk'],
  /** `acres` is keyed by the field's place in the report. A field that was not measured is null or left out. */
  input: seenReport.extend({ acres: z.record(z.string(), acres.nullable()) }),
  async run(work, seen) {
    const book = await loadFarmBook(work, [seen]);
    const farm = book.require(seen);
    const report = requireAsSeen((await loadReports(work, [seen]))(seen), seen);
    checkNotFuture(work, seen.on);
    if (report.state === 'draft')
      refuse({ message: 'The report is a draft.', cure: 'Have it certified first.' });
    const fields = report.fields.map((field, place) => ({
      ...field,
      determinedAcres: seen.acres[place] ?? null,
    }));
    if (fields.every((field) => field.determinedAcres === null))
      refuse({ message: 'Enter the determined acres of at least one field.' });
    storeReport(
      work,
      { ...report, state: 'determined', fields },
      `Acres determined on ${formatDate(seen.on)}`,
    );
    book.store(farm);
  },
});
