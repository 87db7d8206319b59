import type { ReactElement } from 'react';
import { pick } from '#shared/kernel/collections';
import { valueAt } from '#shared/kernel/field-values';
import { choicesOf, within } from '#shared/kernel/fields';
import { countOf, formatDate } from '#shared/kernel/format';
import { decideNotices, saveNotice } from '#shared/programs/nap/notices/commands';
import { CAUSES, DECISIONS, LOSS_KINDS } from '#shared/programs/nap/notices/records';
import { noticeList } from '#shared/programs/nap/views/land';
import { noticeForm, noticePreview } from '#shared/programs/nap/views/notice-form';
import { column } from '#shared/reports/grid';
import { choice, field, formFor } from '../../ui/form/builders.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Hint } from '../../ui/layout.tsx';
import { Notice } from '../../ui/marks.tsx';
import { PrintoutAction } from '../../ui/PrintAction.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { today } from '../../workstation/desk.ts';
import { useYear } from '../../workstation/session.ts';
import { type Answer, ask, useQuery } from '../../workstation/use-query.ts';
import { offering, textAt, useNapChoices } from './choices.ts';
import { NapPage } from './NapPage.tsx';

type Row = Answer<typeof noticeList>[number];

function Deadline({ input }: { input: unknown }): ReactElement {
  const asked = { year: Number(textAt(input, 'year')), contents: valueAt(input, ['after']) };
  const timeliness = useQuery(noticePreview, asked, { keep: true });
  if (!timeliness) return <Hint>Fill in the notice to see whether it is on time.</Hint>;
  const { dueOn, warnings } = timeliness;
  if (warnings.length > 0)
    return <Notice tone="warn">{warnings.join(' ')} The committee decides whether to accept it.</Notice>;
  return <Notice tone="good">On time. It is due by {dueOn && formatDate(dueOn)}.</Notice>;
}

function noticeFields(): ReturnType<typeof within> {
  return within('after', [
    field('unitNumber', 'Unit', 'text', 5),
    field('crop', 'Crop, type, use, practice', 'text', 7),
    choice('lossKind', 'Loss', LOSS_KINDS, 5, { initial: 'yield' }),
    { name: 'causes', label: 'Causes', kind: 'choices', choices: choicesOf(CAUSES), span: 7 },
    field('disasterOn', 'Date of disaster', 'date', 4),
    field('apparentOn', 'Loss apparent', 'date', 4, { optional: true, hint: 'If later' }),
    field('filedOn', 'Date filed', 'date', 4, { initial: today() }),
    field('isHandHarvested', 'The crop is harvested by hand', 'checkbox', 8),
    field('reportedOn', 'First reported', 'date', 4, {
      optional: true,
      when: ({ isHandHarvested }) => isHandHarvested === true,
    }),
  ]);
}

export const lossNoticeForm = formFor(saveNotice, noticeFields, {
  Aside: Deadline,
  useFields(input) {
    const { units, crops } = useNapChoices(input);
    return offering(noticeFields(), { unitNumber: units, crop: crops });
  },
});

export const decisionForm = formFor(
  decideNotices,
  () => [
    choice('outcome', 'Decision', DECISIONS, 6, { optional: true, blankLabel: 'Remove the decision' }),
    field('on', 'Date of the decision', 'date', 6, { initial: today() }),
  ],
  { submitLabel: 'Record' },
);

function actionsOn({ id, year, contents }: Row): ReactElement {
  return (
    <>
      <FormAction
        size="compact-xs"
        form={lossNoticeForm}
        input={{ id, year, before: contents, after: contents }}
        label="Change"
      />
      <PrintoutAction size="compact-xs" printout={() => ask(noticeForm, { id, year })}>
        Print
      </PrintoutAction>
    </>
  );
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Unit', 'text', (row) => row.contents.unitNumber, { weight: 0.5 }),
  column('Producers', 'text', (row) => row.names, { weight: 1.7 }),
  column('Crop', 'text', (row) => row.label, { weight: 1.6 }),
  column('Loss', 'text', (row) => `${LOSS_KINDS[row.contents.lossKind]}: ${row.causes}`, { weight: 2 }),
  column('Filed', 'date', (row) => row.contents.filedOn),
  column('Due', 'date', (row) => row.dueOn ?? ''),
  tagColumn(
    'On time',
    ({ dueOn, warnings }) => (dueOn ? (warnings.length > 0 ? 'Late' : 'Yes') : 'Unknown'),
    ({ warnings }) => (warnings.length > 0 ? 'warn' : 'plain'),
    0.8,
  ),
  tagColumn(
    'Decision',
    ({ decision }) => (decision ? DECISIONS[decision.outcome] : 'To decide'),
    ({ decision }) => (decision ? (decision.outcome === 'approved' ? 'good' : 'bad') : 'info'),
    1.1,
  ),
  rowAction(actionsOn, 1.4),
];

const SELECTION: Selection<Row> = {
  commands: [decisionForm.command],
  keyOf: ({ id, version }) => `${id} ${version}`,
  nameOf: ({ contents, label }) => `unit ${contents.unitNumber}, ${label}`,
  actions(selected) {
    const items = selected.map((row) => pick(row, ['id', 'version']));
    const shared = {
      form: decisionForm,
      subject: countOf(items.length, 'notice'),
      disabled: items.length === 0,
    };
    return (
      <>
        <FormAction {...shared} input={{ items, outcome: null }} label="Remove the decision" />
        <FormAction {...shared} input={{ items, outcome: 'disapproved' }} label="Disapprove" />
        <FormAction {...shared} input={{ items, outcome: 'approved' }} label="Approve" variant="filled" />
      </>
    );
  },
};

export function Notices(): ReactElement {
  const year = useYear();
  return (
    <NapPage
      title="NAP notices of loss"
      subtitle="Form CCC-576"
      actions={<FormAction form={lossNoticeForm} input={{ year }} variant="filled" />}
    >
      <DataTable
        title="NAP notices of loss"
        items={useQuery(noticeList, { year })}
        columns={COLUMNS}
        selection={SELECTION}
        sortBy="Unit"
        empty="There are none. Record one for each crop and type that a disaster has damaged."
      />
    </NapPage>
  );
}
