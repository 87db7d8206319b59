import { Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Step } from '#shared/kernel/explanation';
import { valueAt } from '#shared/kernel/field-values';
import { formatDate } from '#shared/kernel/format';
import { refusalText } from '#shared/kernel/refusal';
import { quote } from '#shared/programs/dairy/queries';
import { Hint } from '../../ui/layout.tsx';
import { StatusMark } from '../../ui/marks.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { Figures } from '../applications/Figures.tsx';
import { EDIT } from '../applications/forms.ts';

/** The form's heading already says that it is dairy's. */
function shortened(step: Step): Step {
  return { ...step, label: step.label.replace(/^Dairy (\w)/, (_, first: string) => first.toUpperCase()) };
}

/** What the election would cost, as it is typed. */
export function PremiumQuote({ input }: { input: unknown }): ReactElement {
  const edit = valueAt(input, EDIT);
  const quoted = useQuery(
    quote,
    { year: Number(valueAt(edit, ['year'])), details: valueAt(edit, ['after']) },
    { keep: true },
  );
  if (!quoted || 'refusal' in quoted) {
    return (
      <>
        <Title order={3}>Premium</Title>
        <Hint>{quoted && refusalText(quoted.refusal)}</Hint>
      </>
    );
  }
  const { cover, steps, dueOn } = quoted.charges;
  const figures = [cover.history, ...cover.tiers.map(({ pounds }) => pounds), ...steps];
  return (
    <>
      <Title order={3}>{quoted.name}</Title>
      <Figures steps={figures.map(shortened)} ends />
      <Hint>
        It is billed at approval, and due {formatDate(dueOn)}.{' '}
        <StatusMark status={quoted.charges.dueStatus} />
      </Hint>
    </>
  );
}
