import type { ReactElement } from 'react';
import type { Application } from '#shared/applications/records';
import { formatMoney } from '#shared/kernel/format';
import { bearsInterest, describeBasis, isAuditFinding } from '#shared/payments/overpayments/debt-rules';
import { INTEREST_WAIVERS } from '#shared/payments/overpayments/decision';
import { BASES, keyOverpayment, nap20File } from '#shared/programs/nap/nap20/overpayments';
import { choice, field, formFor, thenOpen } from '../../ui/form/builders.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Link } from '../../ui/links.tsx';
import { useQuery } from '../../workstation/use-query.ts';

type Values = Readonly<Record<string, unknown>>;

const isIneligible = ({ basis }: Values): boolean => bearsInterest(String(basis));
const WITH_INTEREST = {
  optional: true,
  when: (values: Values) => isIneligible(values) && !values.interestWaiver,
};

export const keyedOverpaymentForm = formFor(
  keyOverpayment,
  () => [
    field('ceiling', 'Paid and not yet claimed back', 'money', 6, { fixed: true }),
    field('amount', 'Overpayment', 'money', 6),
    {
      ...{ name: 'basis', label: 'Debt basis', kind: 'choice', span: 8 },
      choices: BASES.map((value) => ({ value, label: describeBasis(value) })),
    },
    field('auditNumber', 'Audit number', 'text', 4, {
      optional: true,
      when: ({ basis }) => Boolean(basis) && isAuditFinding(String(basis)),
    }),
    choice('interestWaiver', 'No interest, because', INTEREST_WAIVERS, 12, {
      optional: true,
      when: isIneligible,
    }),
    field('interestFrom', 'Interest runs from', 'date', 6, WITH_INTEREST),
    field('interestRate', 'Yearly rate', 'percent', 6, WITH_INTEREST),
  ],
  {
    submitLabel: 'Record',
    intro: 'It becomes a debt at once. To cancel it, withdraw that debt.',
    afterward: thenOpen('debt'),
  },
);

export function Nap20Actions({ application: { id } }: { application: Application }): ReactElement {
  const { ceilings = [], keyed = [] } = useQuery(nap20File, { id }) ?? {};
  return (
    <>
      {ceilings.map(({ producerId, name, amount }) => (
        <FormAction
          key={producerId}
          form={keyedOverpaymentForm}
          input={{ id, producerId, ceiling: amount }}
          subject={name}
          label={ceilings.length > 1 ? `Record an overpayment to ${name}` : 'Record an overpayment'}
        />
      ))}
      {keyed.map((one) => (
        <Link key={one.id} inText to={{ to: 'debt', id: one.debtIds[0] }}>
          {formatMoney(one.amount)} overpaid to {one.name}
        </Link>
      ))}
    </>
  );
}
