import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatFigure, type Step } from '#shared/kernel/explanation';
import { Money, StatusMark } from '../../ui/marks.tsx';

/** Figures in a narrow panel. With `ends`, the last is the result. */
export function Figures({ steps, ends }: { steps: readonly Step[]; ends?: boolean }): ReactElement {
  const weightOf = (step: Step): number | undefined => (ends && step === steps.at(-1) ? 600 : undefined);
  return (
    <div>
      {steps.map((step) => (
        <Group
          key={step.label}
          justify="space-between"
          align="flex-start"
          wrap="nowrap"
          gap="xs"
          title={step.formula}
        >
          <Text size="sm" fw={weightOf(step)}>
            {step.label} <StatusMark status={step.status} source={step.source} />
          </Text>
          <Text size="sm" className="money" fw={weightOf(step)}>
            {formatFigure(step)}
          </Text>
        </Group>
      ))}
    </div>
  );
}

/** A line of the panel beside a form. */
export function AmountLine({
  label,
  amount,
  isTotal,
}: {
  label: string;
  amount: string;
  isTotal?: boolean;
}): ReactElement {
  return (
    <Group justify="space-between" wrap="nowrap" fw={isTotal ? 600 : undefined}>
      <span>{label}</span>
      <Money amount={amount} />
    </Group>
  );
}
