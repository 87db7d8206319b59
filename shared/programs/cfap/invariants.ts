import { applications } from '../../applications/records.ts';
import { groupBy } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { Invariant } from '../../office/invariants.ts';
import { isCfap } from './records.ts';

/** CFAP-V1. */
async function oneApplicationEach(view: View): Promise<string[]> {
  const live = (await view.scan(applications)).filter(isCfap).filter(({ state }) => state !== 'canceled');
  return [...groupBy(live, ({ details }) => details.producerId)]
    .filter(([, own]) => own.length > 1)
    .map(([producerId, own]) => `Producer ${producerId} has ${own.length} live CFAP 2 applications.`);
}

export const CFAP_INVARIANTS: readonly Invariant[] = [oneApplicationEach];
