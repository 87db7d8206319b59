import { type ReactElement, useMemo } from 'react';
import { formatMoney, formatPercent } from '#shared/kernel/format';
import { addProgram, adjustProgram, programList } from '#shared/payments/define-program';
import { limitGroupsOf } from '#shared/payments/plan-programs';
import { USUAL_TERMS } from '#shared/payments/programs';
import { rateTableOf } from '#shared/programs/entered/rates';
import { column } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Link } from '../../ui/links.tsx';
import { StatusMark } from '../../ui/marks.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { useYear } from '../../workstation/session.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { useWaiting, WaitingNotice } from '../review/Proposals.tsx';
import { addProgramForm, programTermsForm } from './forms.ts';
import { ParametersPage } from './ParametersPage.tsx';

type Row = Answer<typeof programList>[number];

function describeGross({ grossFrom, isCalculated }: Row): string {
  if (grossFrom === 'rate table') return 'Quantity × rate × share';
  return isCalculated ? 'Calculated' : 'Taken as entered';
}

function describeLimit({ limitGroup, limit }: Row): string {
  if (limitGroup === null) return 'None';
  return `${limit ? formatMoney(limit.value) : 'No value'} (${limitGroup})`;
}

function describeSequestration({ sequestered, sequestrationRate }: Row): string {
  if (!sequestered) return 'Exempt';
  return sequestrationRate === null ? 'By fiscal year' : formatPercent(sequestrationRate);
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Program', 'text', ({ code, name }) => (name === code ? code : `${code}, ${name}`), { weight: 3.4 }),
  {
    ...column('Gross is', 'text', describeGross, { weight: 1.7 }),
    draw: (row) =>
      row.grossFrom === 'rate table' ? (
        <Link to={{ to: 'table', id: rateTableOf(row.code).id }}>{describeGross(row)}</Link>
      ) : (
        describeGross(row)
      ),
  },
  {
    ...column('Limit', 'text', describeLimit, { weight: 2.5 }),
    draw: (row) => (
      <>
        {describeLimit(row)} <StatusMark {...row.limit} />
      </>
    ),
  },
  column('Sequestration', 'text', describeSequestration, { weight: 1.1 }),
  column('Factor', 'percent', (row) => row.factor),
];

function RowActions({ row, groups }: { row: Row; groups: readonly string[] }): ReactElement {
  const { limit: _limit, isCalculated: _isCalculated, ...terms } = row;
  const { code, year } = terms;
  const change = (): void =>
    openForm(programTermsForm, `Terms of ${year} ${code}`, {
      code,
      year,
      groups,
      before: terms,
      after: terms,
    });
  const copy = (): void =>
    openForm(addProgramForm, `Add a program or year like ${year} ${code}`, {
      ...terms,
      groups,
      year: year + 1,
      advanceCycleEnd: null,
    });
  return (
    <>
      <CommandAction command={adjustProgram} size="compact-xs" onClick={change}>
        Change
      </CommandAction>
      <CommandAction command={addProgram} size="compact-xs" onClick={copy}>
        Copy
      </CommandAction>
    </>
  );
}

export function Programs(): ReactElement {
  const year = useYear();
  const programs = useQuery(programList, { year });
  const groups = useMemo(() => limitGroupsOf(programs ?? []), [programs]);
  const columns = useMemo(
    (): ScreenColumn<Row>[] => [
      ...COLUMNS,
      { ...rowAction<Row>((row) => <RowActions row={row} groups={groups} />, 1.4), command: adjustProgram },
    ],
    [groups],
  );
  const start = (): void =>
    openForm(addProgramForm, 'Add a program', {
      ...USUAL_TERMS,
      year,
      groups,
      grossFrom: 'entered',
      findings: [],
    });
  const add = (
    <CommandAction command={addProgram} variant="filled" onClick={start}>
      Add a program
    </CommandAction>
  );
  return (
    <ParametersPage
      subtitle={`The programs that can pay for ${year}. A gross that is taken as entered is worked out elsewhere; Headgate applies the checks and limits.`}
      actions={add}
    >
      <WaitingNotice waiting={useWaiting('programs')} />
      <DataTable
        title="Programs"
        subtitle={`Program year ${year}`}
        items={programs}
        columns={columns}
        empty={`No program has terms for ${year}. Add one.`}
      />
    </ParametersPage>
  );
}
