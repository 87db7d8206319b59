import { Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { valueAt } from '#shared/kernel/field-values';
import { within } from '#shared/kernel/fields';
import { totalOf } from '#shared/kernel/money';
import { hipFields } from '#shared/programs/hurricane/hip/application';
import {
  countersign,
  recordRmaAnswer,
  referToRma,
  updateFromSource,
} from '#shared/programs/hurricane/hip/commands';
import { hip, saveHipApplications } from '#shared/programs/hurricane/hip/program';
import { hipPreview, lossesOnOffer } from '#shared/programs/hurricane/hip/queries';
import { signersFor } from '#shared/programs/hurricane/signers';
import { REVIEW_FIELDS } from '#shared/programs/hurricane/tip/application';
import { approveRoutine, recordReview, withdraw } from '#shared/programs/hurricane/tip/commands';
import { saveTipApplications, tip } from '#shared/programs/hurricane/tip/program';
import { tipPreview } from '#shared/programs/hurricane/tip/queries';
import type { FormSpec } from '../../ui/form/open-form.ts';
import { Hint } from '../../ui/layout.tsx';
import { Tag } from '../../ui/marks.tsx';
import { today } from '../../workstation/desk.ts';
import { ask, useQuery } from '../../workstation/use-query.ts';
import { AmountLine } from '../applications/Figures.tsx';
import { applicationFormOf, datedForm, EDIT, fillFrom } from '../applications/forms.ts';

function typedIn(input: unknown, name: string): unknown {
  return valueAt(input, [...EDIT, 'after', name]);
}

/** Choosing the producer fills in who signs for a joint operation and, for HIP, the losses on file. */
function fillFromProducer(withLosses: boolean): FormSpec['complete'] {
  return fillFrom('producerId', async (producerId) => ({
    ...(await ask(signersFor, { producerId })),
    ...(withLosses && { losses: (await ask(lossesOnOffer, { producerId })).losses }),
  }));
}

function LossesPreview({ input }: { input: unknown }): ReactElement {
  const producerId = String(typedIn(input, 'producerId') ?? '');
  const offer = useQuery(lossesOnOffer, { producerId }, { keep: true });
  const claimed = useQuery(hipPreview, { losses: typedIn(input, 'losses') }, { keep: true }) ?? [];
  return (
    <>
      <Title order={3}>What is claimed</Title>
      {claimed.map(({ name, amount, isCapped }) => (
        <AmountLine key={name} label={isCapped ? `${name} (capped)` : name} amount={amount} />
      ))}
      {claimed.length > 0 && (
        <AmountLine label="Before eligibility and limits" amount={totalOf(claimed)} isTotal />
      )}
      {!producerId && <Hint>Choose the producer to see their losses.</Hint>}
      {producerId && claimed.length === 0 && (
        <Hint>
          {offer?.losses.length === 0
            ? 'No indemnity or NAP payment can be claimed yet. The producer signs up once one has come in.'
            : 'Mark each loss that the producer certifies was caused by a hurricane.'}
        </Hint>
      )}
      {offer?.barred.map((reason) => (
        <Hint key={reason}>Cannot be claimed: {reason}</Hint>
      ))}
    </>
  );
}

export const hipForm = applicationFormOf({ ...hip, fields: hipFields('form') }, saveHipApplications, {
  width: 860,
  complete: fillFromProducer(true),
  Aside: LossesPreview,
});

function TiersPreview({ input }: { input: unknown }): ReactElement {
  const stands = useQuery(tipPreview, { stands: typedIn(input, 'stands') }, { keep: true }) ?? [];
  return (
    <>
      <Title order={3}>Tiers allowed</Title>
      {stands.map(({ position, number, amount, usual, byCommittee }) => (
        <div key={position}>
          {amount && byCommittee ? (
            <AmountLine label={`Stand ${number}`} amount={amount} />
          ) : (
            <div>Stand {number}</div>
          )}
          {usual && <Tag tone="good">Tier {usual}</Tag>}{' '}
          {byCommittee !== usual && <Tag tone="warn">Tier {byCommittee} if the committee raises it</Tag>}
          {!byCommittee && <Tag tone="bad">Not eligible at this cost</Tag>}
        </div>
      ))}
      <Hint>
        A stand gets the lower of its tier on the map and the best tier whose rate its cost reaches.
      </Hint>
    </>
  );
}

export const tipForm = applicationFormOf(tip, saveTipApplications, {
  width: 800,
  complete: fillFromProducer(false),
  Aside: TiersPreview,
});

export const countersignForm = datedForm(
  countersign,
  'Date FSA signed',
  'Record',
  'This acknowledges the form and its signature, and sends the payment to be certified.',
);
export const answerForm = datedForm(
  recordRmaAnswer,
  'Date RMA answered',
  'Record',
  'The county committee or director may then sign for FSA.',
);
export const routineApprovalForm = datedForm(
  approveRoutine,
  'Date approved',
  'Approve',
  'For a routine case, by a technician to whom the director has delegated it.',
);
export const withdrawalForm = datedForm(
  withdraw,
  'Date of the written withdrawal',
  'Withdraw',
  'The producer writes "Withdrawn" on the form, with their initials and the date. An unsigned payment is canceled, and a signed one becomes an overpayment.',
);

export const referralForm: FormSpec = {
  command: referToRma,
  base: [],
  submitLabel: 'Hold it',
  intro:
    'Use this when the office knows that a loss had another cause. FSA does not sign until RMA has answered.',
  fields: () => [
    { name: 'on', label: 'Date referred', kind: 'date', initial: today(), span: 6 },
    { name: 'reason', label: 'What the office knows', kind: 'text' },
  ],
};

export const updateForm: FormSpec = {
  command: updateFromSource,
  base: [],
  submitLabel: 'Update',
  intro:
    'Changed amounts are copied, removed records drop off, and added ones are offered unclaimed. The signatures stand. Then print the notice for the producer.',
  fields: () => [],
};

export const reviewForm: FormSpec = {
  command: recordReview,
  base: [],
  fields: () => within('after', REVIEW_FIELDS),
};
