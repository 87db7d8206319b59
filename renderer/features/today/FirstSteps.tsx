import { List } from '@mantine/core';
import type { ReactElement } from 'react';
import { officeBank } from '#shared/finance/disbursement/office-bank';
import { payableTotals } from '#shared/finance/payable-totals';
import { fundsStatus } from '#shared/finance/queries';
import { hasProducers } from '#shared/producers/search';
import { Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Tag } from '../../ui/marks.tsx';
import { isOffered } from '../../ui/work-by-role.ts';
import { useDesk } from '../../workstation/desk.ts';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';

/** A new office starts with a director and one colleague. */
const FIRST_STAFF = 2;

interface Step {
  readonly to: string;
  readonly label: string;
  readonly rest: string;
  readonly isDone?: boolean;
}

/** Shown until the office has submitted a payment and has a bank to pay it from. */
export function FirstSteps(): ReactElement | null {
  const { staff, actor } = useDesk();
  const year = useYear();
  const funds = useQuery(fundsStatus, null)?.allotments;
  const bank = useQuery(officeBank, null);
  const totals = useQuery(payableTotals, { year });
  const anyProducer = useQuery(hasProducers, null);
  if (!funds || !totals || bank === undefined) return null;
  const hasPayments = totals.length > 0 || funds.some(({ spent }) => Number(spent) > 0);
  if (hasPayments && bank) return null;

  const steps: readonly Step[] = [
    {
      to: 'staff',
      label: 'Add the rest of the staff',
      rest: ', if there are more than two of you.',
      isDone: staff.length > FIRST_STAFF,
    },
    { to: 'funds', label: 'Record the funds', rest: ' allotted to the county.', isDone: funds.length > 0 },
    {
      to: 'bank',
      label: "Record the office's bank",
      rest: ', which payments are drawn on.',
      isDone: bank !== null,
    },
    {
      to: 'producers',
      label: 'Add producers',
      rest: ', with their eligibility and members.',
      isDone: anyProducer,
    },
    {
      to: 'farms',
      label: 'Add their farms',
      rest: ` for ${year}. The program year is chosen at the top of the window.`,
    },
    {
      to: 'program-hub',
      label: 'Choose a program',
      rest: ', enter its rates and take an application. Once approved, its payment goes to Certify.',
      isDone: hasPayments,
    },
  ];
  const own = steps.filter(({ to }) => isOffered(to, actor));
  return (
    <Panel title="First steps">
      <List type="ordered" size="sm" spacing={4}>
        {own.map(({ to, label, rest, isDone }) => (
          <List.Item key={to}>
            <Link inText to={{ to }}>
              {label}
            </Link>
            {rest} {isDone && <Tag tone="good">Done</Tag>}
          </List.Item>
        ))}
      </List>
    </Panel>
  );
}
