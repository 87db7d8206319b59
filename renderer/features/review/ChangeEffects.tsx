import { Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { ComponentType, ReactElement } from 'react';
import { type ChangeEffects, draftEffects } from '#shared/casework/rule-changes/effects';
import type { Command } from '#shared/kernel/commands/definitions';
import { countOf, formatMoney } from '#shared/kernel/format';
import { type Decimal, decimal, sum } from '#shared/kernel/money';
import type { PaymentEffect } from '#shared/payments/views/what-if';
import { Hint } from '../../ui/layout.tsx';
import { Notice } from '../../ui/marks.tsx';
import { useDesk } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';

const MOST_LISTED = 6;
const PAUSE_IN_TYPING_MILLISECONDS = 400;

export type Effects = Exclude<ChangeEffects, { refusal: unknown }>;

export function differenceOf({ before, after }: PaymentEffect): Decimal {
  return decimal(after).minus(before);
}

function describeSide(verb: string, differences: readonly Decimal[]): string | false {
  const total = formatMoney(sum(differences).abs());
  return differences.length > 0 && `It ${verb} ${countOf(differences.length, 'payment')} by ${total} in all.`;
}

/** How much a change moves, and which counties that covers. */
export function EffectsSummary({ effects, stopped, isNational }: Effects): ReactElement {
  const { name } = useDesk().office;
  const differences = effects.map(differenceOf);
  const signed = effects.filter((effect) => effect.altersSigned).length;
  const sentences = [
    effects.length + stopped.length === 0 && `It alters no payment in ${name}.`,
    describeSide(
      'raises',
      differences.filter((one) => one.gt(0)),
    ),
    describeSide(
      'lowers',
      differences.filter((one) => one.lt(0)),
    ),
    signed > 0 &&
      `Already signed: ${signed}. There the difference becomes an extra payment or an overpayment.`,
    stopped.length > 0 && `${countOf(stopped.length, 'payment')} could no longer be calculated.`,
  ];
  return (
    <>
      <Notice tone={signed + stopped.length > 0 ? 'warn' : 'info'}>
        {sentences.filter(Boolean).join(' ')}
      </Notice>
      <Hint>
        This covers approved program payments in {name} only.
        {isNational &&
          ' The change reaches every county: each recalculates at its next start of day, and before it certifies or signs.'}
      </Hint>
    </>
  );
}

interface DraftEffectsProps {
  readonly command: Command;
  readonly input: unknown;
  /** How many of the largest to name. */
  readonly listed?: number;
}

export function DraftEffects({ command, input, listed = MOST_LISTED }: DraftEffectsProps): ReactElement {
  const [settled] = useDebouncedValue(input, PAUSE_IN_TYPING_MILLISECONDS);
  const found = useQuery(draftEffects, { name: command.name, input: settled });
  if (found === undefined || settled !== input) return <Hint>Working out whose payments it alters…</Hint>;
  if (found === null || 'refusal' in found)
    return <Hint>Complete the form to see whose payments it alters.</Hint>;
  const largest = [...found.effects].sort((a, b) => differenceOf(b).abs().cmp(differenceOf(a).abs()));
  return (
    <>
      <EffectsSummary {...found} />
      {largest.slice(0, listed).map(({ lineId, payeeName, program, reference, commodity, before, after }) => (
        <Text key={lineId} size="xs">
          <strong>{payeeName}</strong>, {!reference.startsWith(program) && `${program} `}
          {[reference, commodity].filter(Boolean).join(', ')}: {formatMoney(before)} → {formatMoney(after)}
        </Text>
      ))}
      {found.stopped.slice(0, listed).map(({ lineId, payeeName, reference }) => (
        <Text key={lineId} size="xs">
          <strong>{payeeName}</strong>, {reference}: would wait
        </Text>
      ))}
      {listed > 0 && largest.length > listed && <Hint>And {largest.length - listed} more.</Hint>}
    </>
  );
}

export const REVIEW_NOTE = 'Nothing changes until a second person approves it.';

/** The panel beside the form of a reviewed change. */
export function effectsAside(command: Command): ComponentType<{ readonly input: unknown }> {
  return ({ input }) => (
    <>
      <strong>Whose payments it alters</strong>
      <DraftEffects command={command} input={input} />
    </>
  );
}
