import { List, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { field } from '#shared/kernel/fields';
import { reverseTransactions } from '#shared/programs/price-support/model/reverse';
import { checkOffForm } from '#shared/programs/price-support/printing/forms';
import { reversalCheckOff } from '#shared/programs/price-support/views/check-off';
import { formFor, REASON } from '../../../ui/form/builders.ts';
import { PrintAction } from '../../../ui/PrintAction.tsx';
import { useQuery } from '../../../workstation/use-query.ts';
import { textAt } from './choices.ts';
import { OTHER_PRODUCTION } from './making.ts';

function CheckOffList({ input }: { input: unknown }): ReactElement {
  const chosen = { loanId: textAt(input, 'loanId'), transactionId: textAt(input, 'transactionId') };
  return (
    <>
      {useQuery(reversalCheckOff, chosen)?.map(({ transaction, consequences }, place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two transactions may read alike
        <div key={place}>
          <Text size="sm" fw={600}>
            {transaction}
          </Text>
          <List size="sm">
            {[...new Set(consequences)].map((consequence) => (
              <List.Item key={consequence}>{consequence}</List.Item>
            ))}
          </List>
        </div>
      ))}
      <PrintAction query={checkOffForm} input={chosen}>
        Print the list
      </PrintAction>
    </>
  );
}

export const reversalForm = formFor(
  reverseTransactions,
  () => [REASON, field('isConfirmed', 'I have checked off the list', 'checkbox'), OTHER_PRODUCTION],
  {
    intro:
      'This reverses the transaction and every later one. Enter again, with their first dates, those that still apply.',
    submitLabel: 'Reverse',
    width: 420,
    Aside: CheckOffList,
  },
);
