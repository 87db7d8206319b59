import type { ReactElement } from 'react';
import { formatMoney } from '#shared/kernel/format';
import { column } from '#shared/reports/grid';
import { allocateLimit, stopAllocating } from '#shared/subsidiary/allocation/allocate';
import { requestControlChange } from '#shared/subsidiary/control';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Hint, Panel } from '../../ui/layout.tsx';
import { Money, Notice, StatusMark } from '../../ui/marks.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { countyNameIn, useDesk } from '../../workstation/desk.ts';
import { allocationForm } from './county-forms.ts';
import { countyChoices, lockObstacle, openControlForm, type Subject } from './subject.ts';

type Limit = Subject['standing']['limitation']['limits'][number];

function partsOf({ isDivided, parts, unallocated }: Limit): string[] {
  if (!isDivided) return ['First come, first served'];
  return [
    ...parts.map(
      ({ county, amount, left }) => `${county}: ${formatMoney(amount)}, with ${formatMoney(left)} left`,
    ),
    ...(Number(unallocated) ? [`Unallocated: ${formatMoney(unallocated ?? '0')}`] : []),
    ...(parts.length === 0 ? ['This county has no part'] : []),
  ];
}

function LimitActions({ subject, limit }: { subject: Subject; limit: Limit }): ReactElement {
  const desk = useDesk();
  const { producerId, year, standing } = subject;
  const { group, amounts, equalParts, isDivided } = limit;
  const key = { producerId, year, group };
  const offered = { counties: countyChoices(desk, standing.limitation.counties), equalParts };
  const shared = { size: 'compact-xs', obstacle: lockObstacle(subject) };
  const title = `Divide the ${formatMoney(limit.limit.value)} ${group} limit for ${year}`;
  const divide = (): void =>
    openForm(allocationForm, title, {
      ...key,
      offered,
      before: { amounts },
      after: { amounts: isDivided ? amounts : equalParts },
    });
  return (
    <>
      <CommandAction
        {...shared}
        command={allocateLimit}
        aria-label={`${isDivided ? 'Change' : 'Divide'} the ${group} limit`}
        onClick={divide}
      >
        {isDivided ? 'Change' : 'Divide'}
      </CommandAction>
      {isDivided && !standing.isUnderPersonRules && (
        <CommandAction
          {...shared}
          command={stopAllocating}
          onClick={() => perform(stopAllocating, key, 'It is first come, first served again.')}
        >
          Stop dividing
        </CommandAction>
      )}
    </>
  );
}

const COLUMNS: readonly ScreenColumn<Limit>[] = [
  column('Limit', 'text', (row) => row.group),
  {
    ...column('Whole', 'money', (row) => row.limit.value, { weight: 1.1 }),
    draw: ({ limit }) => (
      <>
        <StatusMark {...limit} /> <Money amount={limit.value} />
      </>
    ),
  },
  {
    ...column('Parts', 'text', (row) => partsOf(row).join('; '), { weight: 3 }),
    draw: (row) => partsOf(row).map((part) => <div key={part}>{part}</div>),
  },
];

export function Allocations({ subject }: { subject: Subject }): ReactElement {
  const desk = useDesk();
  const { limits, isControl, controlCounty, account, counties, isInForce, isUnconfirmed } =
    subject.standing.limitation;
  const actions = rowAction<Limit>((limit) => <LimitActions subject={subject} limit={limit} />, 1.3);
  const handOver = isControl && isInForce && account !== null && (
    <CommandAction
      command={requestControlChange}
      obstacle={lockObstacle(subject)}
      onClick={() => openControlForm(desk, subject, 'combination', counties)}
    >
      Hand over the combination
    </CommandAction>
  );
  const inUse = limits.filter(({ isUsed, isDivided }) => isUsed || isDivided);
  return (
    <Panel title="Limits by county" actions={handOver}>
      {!isControl && (
        <Hint>
          {countyNameIn(desk, controlCounty)} divides these limits. To ask for more or to release some, write
          it a request.
        </Hint>
      )}
      {isUnconfirmed && (
        <Notice tone="info">
          The center has not yet accepted this change, so payments on it cannot be signed.
        </Notice>
      )}
      <DataTable
        inset
        title="Limits by county"
        items={isControl ? [...inUse, ...limits.filter((limit) => !inUse.includes(limit))] : inUse}
        columns={isControl ? [...COLUMNS, actions] : COLUMNS}
        empty="No limit is divided or used, so each is first come, first served."
      />
    </Panel>
  );
}
