import { HOLDS } from '#shared/finance/receivables';
import { valueAt } from '#shared/kernel/field-values';
import type { Field } from '#shared/kernel/fields';
import { choice, field, optionalField } from '#shared/kernel/fields';
import { formatMoney, formatNumber } from '#shared/kernel/format';
import type { FieldPath } from '#shared/kernel/refusal';
import {
  NOTICES,
  recordNotice,
  transferToClaims,
  writeOffLoan,
} from '#shared/programs/price-support/closing/claims';
import { DELIVERY_KINDS, type Delivery, isSale } from '#shared/programs/price-support/closing/deliveries';
import { FORFEITURE_GROUNDS, forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { settleClaim, settleLoan } from '#shared/programs/price-support/closing/settle';
import { countyField, QUALITY_FIELDS } from '#shared/programs/price-support/fields';
import { DAMAGES_REASON } from '#shared/programs/price-support/model/debts';
import { CAUSES, OFFENSES, WAIVERS } from '#shared/programs/price-support/servicing/finding';
import { callLoan, flagLoan, recordHeirs } from '#shared/programs/price-support/servicing/service';
import { splitReceipt } from '#shared/programs/price-support/servicing/split-receipt';
import { lowerDamages, recordViolation } from '#shared/programs/price-support/servicing/violations';
import { CHARGE_FIELDS } from '#shared/programs/price-support/tables/warehouses';
import {
  type Labels,
  listField,
  lotLabels,
  lotsField,
  type OnFile,
  remittanceFields,
  several,
  shownIf,
  textAt,
} from './choices.ts';
import { dateField, formOver, transactionForm } from './form-for.ts';
import { WIDE } from './making.ts';

const AT_WAREHOUSE: Pick<Field, 'when'> = { when: ({ kind }) => kind === 'storage' || kind === 'handling' };

const ONLY_FOR: Labels = { protein: 'Wheat', millingYield: 'Rice' };

function hasSale(input: unknown): boolean {
  return ((valueAt(input, ['deliveries']) ?? []) as Delivery[]).some(isSale);
}

function settlementFields(input: unknown, onFile: OnFile): Field[] {
  const commodity = onFile.file?.loan.application.commodity;
  const delivery = [
    choice('kind', 'Delivered as', DELIVERY_KINDS, 5, { initial: 'storage' }),
    field('deliveredOn', 'Delivered', 'date', 3),
    optionalField('number', 'Receipt, order or sale no.', 'text', 4),
    choice('warehouse', 'Warehouse', onFile.stored?.warehouses ?? {}, 3, AT_WAREHOUSE),
    {
      ...countyField('storedIn', 3),
      when: ({ kind }) => kind !== 'storage' && kind !== 'handling',
    } satisfies Field,
    field('pounds', 'Gross pounds', 'number', 3),
    field('quantity', 'Net quantity', 'number', 3),
    optionalField('rate', 'Special rate', 'money', 3),
    ...QUALITY_FIELDS.filter(({ name }) => (ONLY_FOR[name] ?? commodity) === commodity),
    ...CHARGE_FIELDS.map((one) => ({ ...one, ...AT_WAREHOUSE, span: 3 })),
    field('proceeds', 'Sale proceeds', 'money', 4, { when: (values) => isSale(values as Delivery) }),
  ];
  return [
    listField('deliveries', 'Deliveries', 'delivery', delivery),
    ...(hasSale(input) ? remittanceFields(onFile) : []),
    field('isExcessAgreed', 'The producer agrees to get nothing for what is over 110%', 'checkbox'),
    optionalField('disposed', 'Disposed of without authority', 'number', 5),
  ];
}

/** Money is received only with a local sale. */
async function followSales(input: unknown, changed: FieldPath): Promise<unknown> {
  if (changed[0] !== 'deliveries' || hasSale(input) === Boolean(valueAt(input, ['remittance'])))
    return undefined;
  return {
    ...(input as object),
    remittance: hasSale(input) ? { tender: 'check', remitterId: '', amount: '' } : null,
  };
}

export function findingFields(input: unknown): Field[] {
  const isViolation = textAt(input, 'cause') !== 'shortage';
  return [
    choice('cause', 'Cause', CAUSES, 6),
    field('discoveredOn', 'Discovered', 'date', 3),
    optionalField('demandedOn', 'Demanded', 'date', 3),
    ...shownIf(isViolation, [
      field('isGoodFaith', 'The committee found good faith', 'checkbox', 8),
      choice('offense', 'Offense', OFFENSES, 4, { when: ({ isGoodFaith }) => isGoodFaith === true }),
      optionalField('damagesShare', 'Keyed damages rate', 'percent', 4),
      optionalField('damages', 'Lower damages to', 'money', 4),
      choice('waiverCode', 'Waived by', WAIVERS, 4, { optional: true }),
    ]),
  ];
}

function claimLabels({ file }: OnFile): Labels {
  return Object.fromEntries(
    (file?.loan.position.claimed ?? []).map(({ debtId, quantity }) => [
      debtId,
      `Claim on ${formatNumber(quantity)}`,
    ]),
  );
}

function damagesLabels({ file }: OnFile): Labels {
  const damages = (file?.debts ?? []).filter(
    ({ reason, withdrawnOn }) => reason === DAMAGES_REASON && !withdrawnOn,
  );
  return Object.fromEntries(damages.map(({ id, principal }) => [id, formatMoney(principal)]));
}

const SETTLING = { width: WIDE, complete: followSales, submitLabel: 'Settle' };

export const CLOSING_FORMS = {
  settle: transactionForm(
    settleLoan,
    (input, onFile) => [lotsField(onFile, 'Settled'), ...settlementFields(input, onFile)],
    SETTLING,
  ),
  settleClaim: transactionForm(
    settleClaim,
    (input, onFile) => [
      choice('debtId', 'Claim', claimLabels(onFile), 8),
      field('quantity', 'Quantity settled', 'number', 6),
      field('principal', 'Principal, net of offsets', 'money', 6),
      ...settlementFields(input, onFile),
    ],
    SETTLING,
  ),
  forfeit: transactionForm(
    forfeitLoan,
    (_input, onFile) => [
      choice('ground', 'Ground', FORFEITURE_GROUNDS, 8, { initial: 'maturity' }),
      several('lotIds', 'Receipts', lotLabels(onFile)),
      field('acquiredOn', 'Acquired by CCC', 'date', 4, { when: ({ ground }) => ground === 'called' }),
    ],
    { submitLabel: 'Forfeit' },
  ),
  notice: formOver(recordNotice, () => [
    dateField(),
    choice('notice', 'Notice', NOTICES, 8),
    field('expiresOn', 'Last day to deliver', 'date', 4, { when: ({ notice }) => notice === 'delivery' }),
  ]),
  claim: transactionForm(transferToClaims, (_input, onFile) => [lotsField(onFile, 'To claims')]),
  writeOff: transactionForm(writeOffLoan, () => []),
  violation: transactionForm(
    recordViolation,
    (input, onFile) => [lotsField(onFile, 'Missing'), ...findingFields(input)],
    { width: 640 },
  ),
  damages: formOver(lowerDamages, (_input, onFile) => [
    dateField(),
    choice('debtId', 'Damages', damagesLabels(onFile), 4),
    field('damages', 'Lower to', 'money', 4),
    choice('waiverCode', 'Waived by', WAIVERS, 8),
  ]),
  call: transactionForm(callLoan, () => [
    field('reason', 'Reason', 'text', 8),
    field('isCommitteeDecision', 'The committee decided it, so no letter is printed', 'checkbox'),
  ]),
  flag: formOver(flagLoan, () => [
    dateField(),
    choice('hold', 'Flag', HOLDS, 4, { optional: true, blankLabel: 'None' }),
    optionalField('evidenceOn', 'Final evidence', 'date', 4),
    field('needsSpotCheck', 'Spot check required', 'checkbox'),
  ]),
  heirs: formOver(recordHeirs, (_input, { file }) => [
    dateField(),
    choice(
      'producerId',
      'Who has died',
      Object.fromEntries(
        (file?.loan.parties ?? []).map(({ producerId }) => [producerId, file?.names[producerId] ?? '']),
      ),
      8,
    ),
    listField(
      'heirs',
      'Heirs',
      'heir',
      [field('producerId', 'Heir', 'producer', 9), field('share', 'Share', 'percent', 3)],
      { totalOf: 'share' },
    ),
  ]),
  split: formOver(
    splitReceipt,
    (_input, onFile) => [
      dateField(),
      choice('lotId', 'Receipt', lotLabels(onFile), 8),
      listField(
        'replacements',
        'Replaced by',
        'receipt',
        [
          field('number', 'Number', 'text', 2),
          field('issuedOn', 'Issued', 'date', 3),
          field('pounds', 'Net pounds', 'number', 2),
          field('quantity', 'Quantity', 'number', 2),
          optionalField('storageRate', 'Daily storage', 'money', 3),
        ],
        { fixed: true, initial: [{}, {}] },
      ),
    ],
    { width: 700 },
  ),
};
