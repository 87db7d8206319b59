import { Divider } from '@mantine/core';
import type { ReactElement } from 'react';
import { TENDERS } from '#shared/finance/receipts/records';
import { valueAt } from '#shared/kernel/field-values';
import { type Field, within } from '#shared/kernel/fields';
import type { Refusal } from '#shared/kernel/refusal';
import type { Charge } from '#shared/programs/nap/coverage/charges';
import { cancelCoverage, transferCoverage } from '#shared/programs/nap/coverage/end';
import { billPremium, fileCoverage } from '#shared/programs/nap/coverage/file';
import { LEVELS } from '#shared/programs/nap/coverage/records';
import { saveCoverage } from '#shared/programs/nap/coverage/save';
import { coveragePreview } from '#shared/programs/nap/views/coverage';
import { choice, field, formFor, REASON, thenOpen } from '../../ui/form/builders.ts';
import { Hint } from '../../ui/layout.tsx';
import { Notice } from '../../ui/marks.tsx';
import { today } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { Figures } from '../applications/Figures.tsx';
import { offering, textAt, useNapChoices } from './choices.ts';

function ChargeFigures({ charge }: { charge: { result: Charge } | { refusal: Refusal } }): ReactElement {
  if ('refusal' in charge) return <Hint>The premium cannot be figured yet. {charge.refusal.message}</Hint>;
  const steps = charge.result.steps.filter(
    ({ label, value }) => Number(value) > 0 || !label.startsWith('Charged'),
  );
  return steps.length > 0 ? <Figures steps={steps} ends /> : <Hint>Basic coverage has no premium.</Hint>;
}

function Quote({ input }: { input: unknown }): ReactElement {
  const asked = {
    year: Number(textAt(input, 'year')),
    producerId: textAt(input, 'producerId'),
    contents: valueAt(input, ['after']),
  };
  const quote = useQuery(coveragePreview, asked, { keep: true });
  if (!quote) return <Hint>Choose the producer and crops to see the fee and premium.</Hint>;
  return (
    <>
      <ChargeFigures charge={quote.fee} />
      <Divider />
      <ChargeFigures charge={quote.premium} />
      {quote.warnings.length > 0 && <Notice tone="warn">{quote.warnings.join(' ')}</Notice>}
    </>
  );
}

function coverageFields(input: unknown, valueGroups?: readonly string[]): Field[] {
  const needsValue = ({ level, payGroup }: Readonly<Record<string, unknown>>): boolean =>
    level !== 'basic' && (valueGroups?.includes(String(payGroup)) ?? true);
  const crops = [
    field('payGroup', 'Pay group', 'text', 5),
    choice('level', 'Level', LEVELS, 3, { initial: 'basic' }),
    field('maximumValue', 'Maximum dollar value', 'money', 4, { optional: true, when: needsValue }),
  ];
  const acreage = [
    field('unitNumber', 'Unit', 'text', 4),
    field('crop', 'Crop', 'text', 5),
    field('acres', 'Acres', 'number', 3),
  ];
  return [
    field('producerId', 'Producer', 'producer', 12, { fixed: Boolean(valueAt(input, ['before'])) }),
    ...within('after', [
      { name: 'crops', label: 'Crops', kind: 'list', noun: 'crop', fields: crops },
      {
        name: 'acreage',
        label: 'Acres of buy-up crops, once known',
        kind: 'list',
        noun: 'acres',
        optional: true,
        fields: acreage,
      },
    ]),
  ];
}

export const coverageForm = formFor(saveCoverage, coverageFields, {
  width: 700,
  Aside: Quote,
  afterward: thenOpen('nap-coverage'),
  useFields(input) {
    const { units, groups, crops } = useNapChoices(input, textAt(input, 'producerId'));
    const valueGroups = crops.filter(({ kind }) => kind === 'value').map(({ payGroup }) => payGroup);
    const crop = crops.filter(({ kind }) => kind === 'yield');
    return offering(coverageFields(input, valueGroups), { payGroup: groups, unitNumber: units, crop });
  },
});

const isPaid = ({ amount }: Readonly<Record<string, unknown>>): boolean => Number(amount) > 0;

export const filingForm = formFor(
  fileCoverage,
  () => [
    field('filedOn', 'Date signed and filed', 'date', 6, { initial: today() }),
    field('amount', 'Fee received', 'money', 6),
    choice('tender', 'Paid by', TENDERS, 6, { initial: 'check', when: isPaid }),
    field('checkNumber', 'Check number', 'text', 6, {
      when: (values) => isPaid(values) && values.tender !== 'cash',
    }),
  ],
  { submitLabel: 'File it', intro: 'The fee is receipted with the filing, and goes on the next deposit.' },
);

export const premiumForm = formFor(
  billPremium,
  () => [field('amount', 'Premium', 'money', 6, { fixed: true }), field('dueOn', 'Due date', 'date', 6)],
  { submitLabel: 'Bill it', intro: 'If it is unpaid after the due date, it is collected as any other debt.' },
);

export const cancelCoverageForm = formFor(
  cancelCoverage,
  () => [REASON, field('isRefunded', 'Give back the fee and premium', 'checkbox')],
  {
    submitLabel: 'Cancel it',
    intro: 'Unsigned payments on it are canceled, and signed ones become overpayments.',
  },
);

export const transferForm = formFor(
  transferCoverage,
  () => [
    field('toId', 'Transferee', 'producer', 8),
    field('on', 'Effective', 'date', 4, { initial: today() }),
    REASON,
  ],
  {
    submitLabel: 'Transfer it',
    intro:
      'No second fee is charged, and a premium not yet billed goes with it. Afterward, put the transferee on the units.',
  },
);
