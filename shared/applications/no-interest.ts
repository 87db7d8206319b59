import type { Work } from '../kernel/commands/definitions.ts';
import { refuse } from '../kernel/refusal.ts';

/** Nobody records a decision in their own case, as nobody certifies or signs their own payment (FIN-01). */
export function requireNoInterest({ actor }: Work, reference: string, producerIds: readonly string[]): void {
  if (producerIds.some((id) => id === actor.producerId))
    refuse({
      message: `You are a producer on ${reference}.`,
      cure: 'Someone else must record this decision.',
    });
}
