import { asReported, CROP_STATUSES, INTENDED_USES, PRACTICES } from '#shared/farms/acreage/records';
import { certifyAcreage, determineAcreage, saveAcreage } from '#shared/farms/acreage/save-acreage';
import { drawSpotChecks } from '#shared/farms/acreage/spot-checks';
import { REPORTABLE_CROPS } from '#shared/farms/crops';
import type { FarmFile } from '#shared/farms/queries';
import { valueAt } from '#shared/kernel/field-values';
import { choice, type Field, field, optionalField } from '#shared/kernel/fields';
import { formatNumber } from '#shared/kernel/format';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { today } from '../../workstation/desk.ts';

/** A form's choices travel in its input under `shown`, which the command ignores. */
export function shownIn(input: unknown, name: string): string[] {
  const values = valueAt(input, ['shown', name]);
  return Array.isArray(values) ? values : [];
}

function fieldLine(input: unknown): Field[] {
  const tracts = shownIn(input, 'tracts');
  const operatorShare = { producerId: valueAt(input, ['shown', 'operatorId']) ?? '', share: '1' };
  return [
    tracts.length > 0
      ? choice('tractNumber', 'Tract', tracts, 2, { initial: tracts[0] })
      : field('tractNumber', 'Tract', 'text', 2),
    field('field', 'Field', 'text', 1),
    choice('crop', 'Crop or land use', REPORTABLE_CROPS, 3),
    field('reportedAcres', 'Acres', 'number', 2),
    choice('practice', 'Practice', PRACTICES, 2, { initial: 'nonirrigated' }),
    choice('status', 'Status', CROP_STATUSES, 2, { initial: 'planted' }),
    optionalField('cropType', 'Type', 'text', 2),
    choice('use', 'Use', INTENDED_USES, 2, { optional: true }),
    optionalField('plantedOn', 'Planted on', 'date', 2),
    {
      ...{ name: 'shares', label: 'Shares', kind: 'list', noun: 'producer', totalOf: 'share', span: 6 },
      initial: [operatorShare],
      fields: [field('producerId', 'Producer', 'producer', 8), field('share', 'Share', 'percent', 4)],
    },
  ];
}

export const acreageForm: FormSpec = {
  command: saveAcreage,
  base: ['reports', 0],
  width: 980,
  intro: 'Report all cropland, idle and fallow too. Give a field with two crops in the year a line for each.',
  fields: (input) => [
    { name: 'after.fields', label: 'Fields', kind: 'list', noun: 'field', fields: fieldLine(input) },
  ],
};

export function startAcreageReport({ year, number, tracts, operatorId, acreage }: FarmFile): void {
  const before = { fields: acreage?.report.fields.map(asReported) ?? [] };
  openForm(acreageForm, `${year} acreage report, farm ${number}`, {
    shown: { tracts: tracts.map((tract) => tract.number), operatorId },
    reports: [{ year, farmNumber: number, before, after: before.fields.length > 0 ? before : {} }],
  });
}

export const certificationForm: FormSpec = {
  command: certifyAcreage,
  base: [],
  width: 460,
  intro:
    'Record this once the producer has signed FSA-578. Payments wait until a certified report covers all cropland.',
  submitLabel: 'Record the certification',
  fields: () => [field('on', 'Signed on', 'date', 6)],
};

export const determinationForm: FormSpec = {
  command: determineAcreage,
  base: [],
  width: 640,
  intro: 'Enter the acres measured. Leave a field blank if it was not measured.',
  fields: (input) => [
    ...shownIn(input, 'fields').map(
      (label, place): Field => optionalField(`acres.${place}`, label, 'number', 6),
    ),
    field('on', 'Measured on', 'date', 6),
  ],
};

function seenOf({ year, number, acreage }: FarmFile): object {
  return { year, farmNumber: number, version: acreage?.version, on: today() };
}

export function startCertification(farm: FarmFile): void {
  openForm(certificationForm, `Certify the acreage of farm ${farm.number}`, seenOf(farm));
}

export function startDetermination(farm: FarmFile): void {
  const fields = farm.acreage?.report.fields ?? [];
  const labels = fields.map(
    (one) =>
      `Tract ${one.tractNumber}, field ${one.field}: ${one.crop}, ${formatNumber(one.reportedAcres)} reported`,
  );
  openForm(determinationForm, `Determined acres, farm ${farm.number}`, {
    ...seenOf(farm),
    shown: { fields: labels },
    acres: Object.fromEntries(fields.map((field, place) => [place, field.determinedAcres])),
  });
}

export const spotCheckForm: FormSpec = {
  command: drawSpotChecks,
  base: [],
  intro:
    'Farms in which an employee has an interest, and farms out of tolerance last year, are always checked. A random share of the other certified farms is added. A farm takes part in one draw only, and a draw cannot be undone.',
  submitLabel: 'Select',
  fields: () => [optionalField('farmNumbers', 'Other farms that must be checked', 'farms')],
};
