import type { Field } from '#shared/kernel/fields';
import { choice, field, optionalField } from '#shared/kernel/fields';
import type { FieldPath } from '#shared/kernel/refusal';
import { countyField } from '#shared/programs/price-support/fields';
import { payLdp, recordLdpViolation, removeLdp } from '#shared/programs/price-support/ldp/commands';
import { approveLdp, saveLdp } from '#shared/programs/price-support/ldp/drafts';
import { recordPaperLdp } from '#shared/programs/price-support/ldp/paper';
import { LDP_TYPES } from '#shared/programs/price-support/ldp/records';
import { REASON, thenOpen } from '../../../ui/form/builders.ts';
import { FormPreview } from '../Workings.tsx';
import { binsField } from './bins.ts';
import { listField, type OnFile, receiptFields, shownIf, textAt } from './choices.ts';
import { findingFields } from './closing.ts';
import { dateField, FROM_THE_TABLE, formOver } from './form-for.ts';
import {
  CHECKS_FIELD,
  clearForCommodity,
  cropFields,
  OTHER_PRODUCTION,
  PARTIES_FIELD,
  WIDE,
} from './making.ts';

function lotFields(input: unknown, onFile: OnFile): Field[] {
  const type = textAt(input, 'type');
  const [isMeasured, isDirect] = [type === 'measured', type === 'direct'];
  const scale = shownIf(isMeasured, [optionalField('scaleWeight', 'Scale weight', 'number', 3)]);
  const load = [
    optionalField('ticket', 'Ticket', 'text', 3),
    field('quantity', 'Quantity', 'number', 3),
    ...shownIf(isDirect, [
      field('deliveredOn', 'Delivered', 'date', 3),
      optionalField('value', 'Keyed value', 'money', 3),
    ]),
  ];
  return [
    ...shownIf(isMeasured || type === 'certified', [
      binsField({ isMeasured, isHoney: textAt(input, 'commodity') === 'Honey', hasCounty: false }, scale),
    ]),
    ...shownIf(isMeasured && textAt(input, 'commodity') === 'Corn', [field('isEar', 'Ear corn', 'checkbox')]),
    ...shownIf(type === 'certified', [
      field('percentage', 'Percent requested', 'percent', 3, { initial: '1' }),
    ]),
    ...shownIf(type === 'receipt', receiptFields(input, onFile)),
    ...shownIf(isDirect || type === 'loads', [listField('loads', 'Loads', 'load', load, { optional: true })]),
    ...shownIf(isDirect, [
      field('agreedOn', 'CCC-709 approved', 'date', 3),
      field('certifiedOn', 'Certified', 'date', 3),
    ]),
    ...shownIf(type === 'graze-out', [
      field('acres', 'Whole acres', 'number', 3),
      field('yield', 'Yield', 'number', 3),
      optionalField('refused', 'Amount refused', 'money', 3),
      field('isTriticale', 'Triticale, as wheat', 'checkbox', 3),
    ]),
  ];
}

function requestFields(input: unknown, onFile: OnFile, isApproved = true): Field[] {
  const type = textAt(input, 'type');
  return [
    ...cropFields(input),
    choice('type', 'Type', LDP_TYPES, 5, { initial: 'certified' }),
    PARTIES_FIELD,
    field('farms', 'Farms where grown', 'text', 6),
    dateField('Requested', 'appliedOn', 3),
    ...(isApproved ? [dateField('Approved', 'approvedOn', 3)] : []),
    ...lotFields(input, onFile),
    countyField('storedIn', 3),
    optionalField('loanRate', 'Keyed loan rate', 'money', 3, FROM_THE_TABLE),
    ...shownIf(type !== 'direct', [optionalField('value', 'Keyed market value', 'money', 3, FROM_THE_TABLE)]),
    ...shownIf(type !== 'graze-out', [
      optionalField('intentFiledOn', 'CCC-633 EZ page 1 filed', 'date', 4),
      optionalField('interestLostOn', 'Beneficial interest lost', 'date', 4),
      optionalField('evidenceOn', 'Final evidence', 'date', 4),
    ]),
  ];
}

async function complete(input: unknown, changed: FieldPath): Promise<unknown> {
  if (changed.join() !== 'type') return clearForCommodity(input, changed);
  const hasLoads = ['loads', 'direct'].includes(textAt(input, 'type'));
  return {
    ...(input as object),
    percentage: '1',
    refused: null,
    isTriticale: false,
    loads: hasLoads ? [{ quantity: '' }] : [],
  };
}

const REQUESTING = { width: WIDE, complete, Aside: FormPreview, afterward: thenOpen('ldp') };

export const LDP_FORMS = {
  save: formOver(saveLdp, (input, onFile) => requestFields(input, onFile, false), {
    ...REQUESTING,
    submitLabel: 'Save the request',
  }),
  approve: formOver(approveLdp, () => [dateField('Approved', 'approvedOn'), OTHER_PRODUCTION], {
    intro: 'The payment then goes to be certified and signed.',
    submitLabel: 'Approve',
  }),
  modify: formOver(payLdp, (input, onFile) => [...requestFields(input, onFile), OTHER_PRODUCTION], {
    ...REQUESTING,
    intro: 'More makes a supplement, and less an overpayment. Any shortage or violation is dropped.',
  }),
  paper: formOver(
    recordPaperLdp,
    (input, onFile) => [
      field('number', 'Number on the paper', 'text', 4, { hint: '90000 to 99999' }),
      field('authorization', 'State office authorization', 'text', 8),
      ...requestFields(input, onFile),
      CHECKS_FIELD,
      OTHER_PRODUCTION,
    ],
    REQUESTING,
  ),
  remove: formOver(removeLdp, () => [REASON], {
    intro: 'A payment that has not gone out is canceled. One that was released or offset is owed back.',
    submitLabel: 'Remove',
  }),
  violation: formOver(
    recordLdpViolation,
    (input) => [field('quantity', 'Quantity missing', 'number'), ...findingFields(input)],
    {
      intro: 'Without good faith, the committee should consider removing the whole LDP.',
      width: 640,
    },
  ),
};
