import type { ReactElement } from 'react';
import { pick, unique } from '#shared/kernel/collections';
import { formatDate } from '#shared/kernel/format';
import { sum, toMoney } from '#shared/kernel/money';
import { FIRST_YEAR, PROGRAM_ID } from '#shared/programs/dcp/terms';
import {
  computeTransition,
  releaseFinalPayments,
  saveTransitionFarm,
  transferTransition,
} from '#shared/programs/dcp/transition/commands';
import { TRANSITION_STAGES, transitionList } from '#shared/programs/dcp/transition/queries';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Link } from '../../ui/links.tsx';
import { actionColumn, linkColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { transitionForm } from './forms.ts';

type Row = Answer<typeof transitionList>['farms'][number];

function change({ farm }: Row): void {
  const before = pick(farm, ['electedOn', 'signedIds', 'payments']);
  openForm(transitionForm, `PFC payments, farm ${farm.number}`, {
    farmNumber: farm.number,
    before,
    after: before,
  });
}

function total(label: string, name: 'paid' | 'amount' | 'open'): ScreenColumn<Row> {
  return amountColumn(label, ({ amounts }) => toMoney(sum(amounts.map((one) => one[name]))));
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  linkColumn(
    'Farm',
    ({ farm }) => `Farm ${farm.number}`,
    ({ contractId, farm }) =>
      contractId ? { to: 'application', id: contractId } : { to: 'farm', id: farm.number, year: FIRST_YEAR },
    0.8,
  ),
  column('Paid under PFC', 'text', ({ amounts }) => unique(amounts.map(({ name }) => name)).join('; '), {
    weight: 2.2,
  }),
  tagColumn(
    'Status',
    ({ stage }) => TRANSITION_STAGES[stage],
    ({ stage }) => (stage === 'released' ? 'good' : 'warn'),
    1.4,
  ),
  column('Basis', 'text', ({ amounts }) => unique(amounts.map(({ basis }) => basis)).join(' '), {
    weight: 0.8,
  }),
  total('PFC paid', 'paid'),
  total('To transfer', 'amount'),
  total('Still open', 'open'),
  actionColumn('Change', saveTransitionFarm, change),
];

const SELECTION: Selection<Row> = {
  commands: [transferTransition, releaseFinalPayments],
  keyOf: ({ farm }) => farm.number,
  nameOf: ({ farm }) => `Farm ${farm.number}`,
  canSelect: ({ stage }) => stage === 'transfer' || stage === 'release',
  actions(selected) {
    const items = selected
      .filter(({ stage }) => stage === 'transfer')
      .map(({ farm, toTransfer }) => ({ farmNumber: farm.number, amount: toTransfer }));
    const farmNumbers = selected.map(({ farm }) => farm.number);
    return (
      <>
        <CommandAction
          command={transferTransition}
          obstacle={items.length === 0 && 'Select farms that have something to transfer.'}
          onClick={() => perform(transferTransition, { items }, 'Transferred.')}
        >
          Transfer
        </CommandAction>
        <CommandAction
          command={releaseFinalPayments}
          obstacle={selected.length === 0 && 'Select the farms first.'}
          onClick={() => perform(releaseFinalPayments, { farmNumbers }, 'The payments are ready to certify.')}
        >
          Release the final payments
        </CommandAction>
      </>
    );
  },
};

export function Transition(): ReactElement {
  const list = useQuery(transitionList, null);
  const run = list?.run
    ? `Last computed on ${formatDate(list.run.on)} by ${list.run.by}.`
    : 'Not yet computed.';
  const actions = (
    <>
      <FormAction form={transitionForm} input={{}} label="Record PFC payments" />
      <CommandAction
        command={computeTransition}
        variant="filled"
        onClick={() => perform(computeTransition, {}, 'Computed.')}
      >
        Compute for all farms
      </CommandAction>
    </>
  );
  return (
    <ProgramPage
      programId={PROGRAM_ID}
      title="2002 PFC transition"
      subtitle={`PFC payments come off the final 2002 direct payment. ${run}`}
      actions={actions}
    >
      <DataTable
        title="2002 PFC transition"
        items={list?.farms}
        columns={COLUMNS}
        selection={SELECTION}
        controls={<Link to={{ to: 'report', id: 'pfc-transition' }}>Register by producer and crop</Link>}
        empty="No farm has a 2002 contract or a PFC payment on file."
      />
    </ProgramPage>
  );
}
