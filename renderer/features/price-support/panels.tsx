import { Fragment, type ReactElement } from 'react';
import type { DebtRow } from '#shared/finance/debts/queries';
import { formatPercent } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import { reactivate } from '#shared/programs/price-support/control/upkeep';
import type { Party } from '#shared/programs/price-support/model/parties';
import { DEBT_COLUMNS } from '#shared/programs/price-support/reports/findings';
import type { Names } from '#shared/programs/price-support/views/describe';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import type { Tone } from '../../ui/marks.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { REPAYING_FORMS } from './forms/repaying.tsx';

const TONES: Readonly<Record<string, Tone>> = {
  Draft: 'warn',
  Approved: 'info',
  Open: 'info',
  Matured: 'bad',
  Denied: 'bad',
  'In claims': 'bad',
  Repaid: 'good',
  Paid: 'good',
  Modified: 'good',
};

export function toneOf({ state }: { state: string }): Tone {
  return TONES[state] ?? 'plain';
}

export function PartyLinks({ parties, names }: { parties: readonly Party[]; names: Names }): ReactElement {
  return (
    <>
      {parties.map(({ producerId, share }) => (
        <Fragment key={producerId}>
          <Link inText to={{ to: 'producer', id: producerId }}>
            {names[producerId]}
          </Link>
          {parties.length > 1 && share !== '0' && ` ${formatPercent(share)}`} ·{' '}
        </Fragment>
      ))}
    </>
  );
}

export function Reactivate({ kind, id }: { kind: 'loan' | 'ldp'; id: string }): ReactElement {
  return (
    <CommandAction
      command={reactivate}
      onClick={() => perform(reactivate, { kind, id }, 'It takes entries again.')}
    >
      Reactivate this archived record
    </CommandAction>
  );
}

const COLLECT = rowAction<DebtRow>(
  ({ id, debtorId, payoff }) =>
    payoff.total !== NO_MONEY && (
      <FormAction
        size="compact-xs"
        form={REPAYING_FORMS.collect}
        label="Collect"
        input={{ debtId: id, remittance: { remitterId: debtorId, amount: payoff.total } }}
      />
    ),
  0.8,
);

export function DebtsPanel({ debts }: { debts: readonly DebtRow[] }): ReactElement | null {
  if (debts.length === 0) return null;
  return (
    <Panel title="Debts">
      <DataTable
        inset
        title="Debts"
        items={debts}
        columns={[...DEBT_COLUMNS, COLLECT]}
        link={({ id }) => ({ to: 'debt', id })}
        empty=""
      />
    </Panel>
  );
}
