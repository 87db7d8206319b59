import { keysOf } from '#shared/kernel/collections';
import { valueAt } from '#shared/kernel/field-values';
import { choice, type Field, field, optionalField, within } from '#shared/kernel/fields';
import { DESIGNATIONS } from '#shared/producers/designations';
import { designate, saveVersions } from '#shared/producers/save-designations';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { setOfficeZip } from '#shared/subsidiary/office-zips';
import { REVIEW_DATES, saveReview } from '#shared/subsidiary/review-register';
import { rollOver } from '#shared/subsidiary/rollover';
import type { FormSpec } from '../../ui/form/open-form.ts';

export const designationForm: FormSpec = {
  command: designate,
  base: [],
  intro:
    'A declined or pending share is not paid. An interest of 10% or more, adding all its paths, must be selected or declined.',
  fields: () => [
    choice('after.flag', 'Designation', DESIGNATIONS, 12, { optional: true, blankLabel: 'Pending' }),
  ],
};

export const versionsForm: FormSpec = {
  command: saveVersions,
  base: [],
  width: 680,
  intro: "A payment uses its farm's shares, then its crop's, and otherwise the usual ones.",
  fields: (input) => [
    {
      name: 'after.versions',
      label: 'Shares by crop or farm',
      kind: 'list',
      noun: 'crop or farm',
      optional: true,
      fields: [
        optionalField('crop', 'Crop or program', 'text', 6, { hint: 'As on the payment: Wheat, CRP.' }),
        optionalField('farmNumber', 'Farm', 'farm', 6),
        {
          name: 'shares',
          label: 'Shares',
          kind: 'list',
          noun: 'member',
          totalOf: 'share',
          initial: valueAt(input, ['offered', 'shares']),
          fields: [field('producerId', 'Member', 'producer', 9), field('share', 'Share', 'percent', 3)],
        },
      ],
    },
  ],
};

export const limitationReviewForm: FormSpec = {
  command: saveReview,
  base: [],
  fields: () =>
    within('after', [
      ...keysOf(REVIEW_DATES).map((name): Field => optionalField(name, REVIEW_DATES[name], 'date', 6)),
      optionalField('codeLetter', 'Code letter', 'text', 6),
    ]),
};

export const mergeForm: FormSpec = {
  command: mergeProducers,
  base: [],
  submitLabel: 'Merge',
  intro:
    "This cannot be undone. The duplicate's farms, memberships, applications, payments and debts move to this record in every county. " +
    'The two then have one limit, so what they were paid beyond it becomes an overpayment. A failed check on either record stands.',
  fields: () => [field('duplicateId', 'The duplicate', 'producer')],
};

export const rolloverForm: FormSpec = {
  command: rollOver,
  base: [],
  submitLabel: 'Roll over',
  intro:
    'This cannot be undone. The center copies the producer files and farms into the new year and locks the oldest, all at once. ' +
    'Sync every workstation first: what they later send for a locked year comes back under Exceptions.',
  fields: () => [],
};

export const officeZipForm: FormSpec = {
  command: setOfficeZip,
  base: [],
  intro:
    'A producer who becomes active in several counties is first controlled by the office with the nearest ZIP code.',
  fields: () => [field('zip', 'ZIP code', 'text', 5)],
};
