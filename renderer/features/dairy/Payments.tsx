import { NativeSelect } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { calculatePeriod } from '#shared/programs/dairy/contract/commands';
import { commodityOf } from '#shared/programs/dairy/line-key';
import {
  PERIOD_COLUMNS,
  PERIOD_NOTE,
  type PeriodRow,
  periodRows,
} from '#shared/programs/dairy/reports/gross-payments';
import { monthRows } from '#shared/programs/dairy/reports/margins';
import { CONTRACT_ID } from '#shared/programs/dairy/terms';
import { CommandAction, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { openForm } from '../../ui/form/open-form.ts';
import { Hint } from '../../ui/layout.tsx';
import { Notice } from '../../ui/marks.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { deleteForm, keyForm } from './forms.ts';

function RowActions({ year, selected }: { year: number; selected: readonly PeriodRow[] }): ReactElement {
  const [row] = selected;
  const obstacle = selected.length !== 1 && 'Select one amount.';
  const title = `${row?.name}, tract ${row?.tractNumber}, ${commodityOf(row?.period ?? 0).toLowerCase()}`;
  const whose = { year, tractNumber: row?.tractNumber, producerId: row?.producerId };
  const amount = { period: row?.period, before: row?.keyed?.gross ?? null };
  return (
    <>
      <CommandAction
        command={deleteForm.command}
        obstacle={obstacle}
        onClick={() => openForm(deleteForm, `Delete the amount: ${title}`, { ...whose, ...amount })}
      >
        Delete
      </CommandAction>
      <CommandAction
        command={keyForm.command}
        obstacle={obstacle}
        onClick={() =>
          openForm(keyForm, `Change the amount: ${title}`, {
            ...whose,
            amounts: [{ ...amount, gross: row?.gross ?? '' }],
          })
        }
      >
        Change
      </CommandAction>
    </>
  );
}

function selectionIn(year: number): Selection<PeriodRow> {
  return {
    commands: [keyForm.command, deleteForm.command],
    keyOf: (row) => [year, row.tractNumber, row.producerId, row.period, row.gross].join(' '),
    nameOf: (row) => row.name,
    actions: (selected) => <RowActions year={year} selected={selected} />,
  };
}

/** One period's gross payment report. It opens at the latest period that has an amount. */
export function Payments({ link }: ScreenProps): ReactElement {
  const year = useYear();
  const all = useQuery(periodRows, { year });
  const months = useQuery(monthRows, { year })?.filter(({ month, period }) => month === period.months[0]);
  const [chosen, setChosen] = useState(Number(link.id));
  const latest = all?.findLast(({ gross }) => Number(gross) > 0)?.period ?? 1;
  const period = chosen <= (months?.length ?? 0) ? chosen : latest;
  const shown = months?.[period - 1];
  const rows = useMemo(() => all?.filter((row) => row.period === period), [all, period]);
  const actions = (
    <>
      <CommandAction
        command={keyForm.command}
        onClick={() =>
          openForm(keyForm, `Key a ${year} dairy amount`, { year, amounts: [{ period, gross: '' }] })
        }
      >
        Key an amount
      </CommandAction>
      <CommandAction
        command={calculatePeriod}
        variant="filled"
        onClick={() =>
          perform(
            calculatePeriod,
            { year, period },
            'Calculated. Any new payments are waiting to be certified.',
          )
        }
      >
        Calculate the period
      </CommandAction>
    </>
  );
  const periods = months?.map(({ period: { number, name } }) => ({
    value: String(number),
    label: `${commodityOf(number)}: ${name}`,
  }));
  return (
    <ProgramPage
      programId={CONTRACT_ID}
      title="Dairy gross payments"
      subtitle={`Program year ${year}, before eligibility and sequestration`}
      actions={actions}
    >
      {shown?.periodMargin === null && (
        <Notice tone="warn">
          {shown.period.name} {year} has neither final prices nor an announced margin, so nothing is
          calculated for it.
        </Notice>
      )}
      <DataTable
        title="Dairy gross payments"
        subtitle={`${commodityOf(period)}: ${shown?.period.name} ${year}`}
        note={PERIOD_NOTE}
        items={rows}
        columns={PERIOD_COLUMNS}
        link={(row) => row.link}
        selection={selectionIn(year)}
        controls={
          <NativeSelect
            aria-label="Period"
            data={periods}
            value={String(period)}
            onChange={({ currentTarget }) => setChosen(Number(currentTarget.value))}
          />
        }
        empty={`No contract is approved for ${year}, and no amount is keyed for this period.`}
      />
      <Hint>{PERIOD_NOTE}</Hint>
    </ProgramPage>
  );
}
