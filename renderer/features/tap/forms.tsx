import { Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatFigure } from '#shared/kernel/explanation';
import { valueAt, withValueAt } from '#shared/kernel/field-values';
import { choicesOf, type Field, within } from '#shared/kernel/fields';
import { sum, toMoney } from '#shared/kernel/money';
import { saveChecklist } from '#shared/programs/tap/checklist';
import { ANSWERS, CHECKLIST_ITEMS, ITEM_LETTERS } from '#shared/programs/tap/checklist-items';
import { approveCompletions, recordCompletion, recordFindings } from '#shared/programs/tap/commands';
import { completionFields, FINDINGS_FIELDS, REQUEST_FIELDS } from '#shared/programs/tap/fields';
import { returnTakenForm, takeCompletion, takeRequest } from '#shared/programs/tap/other-counties';
import { saveTapApplications, tap } from '#shared/programs/tap/program';
import { tapPreview } from '#shared/programs/tap/queries';
import { recordSpotCheck } from '#shared/programs/tap/spot-checks/results';
import { REASON } from '../../ui/form/builders.ts';
import type { FormSpec } from '../../ui/form/open-form.ts';
import { Hint } from '../../ui/layout.tsx';
import { StatusMark, Tag } from '../../ui/marks.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { AmountLine } from '../applications/Figures.tsx';
import { applicationFormOf, datedForm, EDIT } from '../applications/forms.ts';

function StandsPreview({ stands, county }: { stands: unknown; county?: string }): ReactElement {
  const rows = useQuery(tapPreview, { stands, county }, { keep: true }) ?? [];
  return (
    <>
      <Title order={3}>The most it could pay</Title>
      {rows.map(({ number, most, passes, loss, needed }, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two stands may have one number while it is being typed
        <div key={position}>
          <AmountLine label={`Stand ${number}`} amount={most} />
          <Tag tone={passes ? 'good' : 'bad'}>{formatFigure(loss)} loss</Tag>{' '}
          <span className="dimmed">
            must exceed {formatFigure(needed)} <StatusMark {...needed} />
          </span>
        </div>
      ))}
      {rows.length > 1 && (
        <AmountLine label="In all" amount={toMoney(sum(rows.map(({ most }) => most)))} isTotal />
      )}
      <Hint>
        {rows.length === 0
          ? 'Each stand shows here once it is filled in.'
          : 'This is by the practice rates. The payment is less if the work costs less.'}
      </Hint>
    </>
  );
}

export const requestForm: FormSpec = applicationFormOf(tap, saveTapApplications, {
  width: 840,
  Aside: ({ input }) => <StandsPreview stands={valueAt(input, [...EDIT, 'after', 'stands'])} />,
});

export const findingsForm: FormSpec = {
  command: recordFindings,
  base: [],
  width: 820,
  intro: "These counts take the place of the producer's. The quantities count once they are approved.",
  fields: () => within('after', FINDINGS_FIELDS),
};

export const completionForm: FormSpec = {
  command: recordCompletion,
  base: [],
  width: 900,
  intro:
    'Enter all that is done so far, and its whole cost. A part of a stand is paid only where every practice is done on it.',
  fields: () => within('after', completionFields(true)),
};

export const completionApprovalForm = datedForm(
  approveCompletions,
  'Date the committee approved',
  'Approve',
  'The payment goes to be certified once the checklist is signed.',
);

export const checklistForm: FormSpec = {
  command: saveChecklist,
  base: [],
  width: 860,
  intro:
    'Each answer you change takes your name and today’s date. Changing a signed checklist starts a new copy.',
  fields: () => [
    ...ITEM_LETTERS.map(
      (letter): Field => ({
        name: `after.${letter}`,
        label: `${letter}. ${CHECKLIST_ITEMS[letter]}`,
        kind: 'choice',
        choices: choicesOf(ANSWERS),
        optional: true,
        span: 6,
      }),
    ),
    { name: 'after.remarks', label: 'Remarks', kind: 'text', optional: true, span: 6 },
    { name: 'signs', label: 'Sign as preparer', kind: 'checkbox' },
  ],
  shortcut: {
    label: 'Answer the blanks Yes',
    fill: (input) =>
      ITEM_LETTERS.reduce(
        (filled, letter) =>
          withValueAt(filled, ['after', letter], valueAt(filled, ['after', letter]) ?? 'yes'),
        input,
      ),
  },
};

const HOME_COUNTY: Field = { name: 'homeCounty', label: 'Home county', kind: 'county', span: 6 };
const SEND_THE_PAPER =
  'The home county gets it at the next sync, and only that county approves it. Send them the signed form, and keep a copy.';

export const takenRequestForm: FormSpec = {
  command: takeRequest,
  base: [],
  width: 840,
  intro: SEND_THE_PAPER,
  fields: () => [
    HOME_COUNTY,
    { name: 'signedOn', label: 'Date signed', kind: 'date', span: 6 },
    ...within('request', REQUEST_FIELDS),
  ],
  Aside: ({ input }) => (
    <StandsPreview
      stands={valueAt(input, ['request', 'stands'])}
      county={String(valueAt(input, ['homeCounty']) ?? '')}
    />
  ),
};

export const takenCompletionForm: FormSpec = {
  command: takeCompletion,
  base: [],
  width: 900,
  intro: SEND_THE_PAPER,
  fields: () => [
    HOME_COUNTY,
    { name: 'producerId', label: 'Producer', kind: 'producer', span: 6 },
    ...within('completion', completionFields(false)),
  ],
};

export const returnForm: FormSpec = {
  command: returnTakenForm,
  base: [],
  submitLabel: 'Return it',
  fields: () => [REASON],
};

export const spotCheckForm: FormSpec = {
  command: recordSpotCheck,
  base: [],
  submitLabel: 'Sign',
  intro: 'Review items 5A to 5K of the checklist against the file. A signed result cannot be changed.',
  fields: () => [
    {
      name: 'finding',
      label: 'Finding',
      kind: 'choice',
      choices: choicesOf({ concur: 'I concur', 'do not concur': 'I do not concur' }),
      span: 6,
    },
    { name: 'remarks', label: 'Remarks', kind: 'text', optional: true },
  ],
};
