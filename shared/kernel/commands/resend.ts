import { exceptions } from '../exceptions.ts';
import { formatDate } from '../format.ts';
import { keyOf } from '../ids.ts';
import type { Refusal } from '../refusal.ts';
import type { Draft } from '../store/draft.ts';
import type { Envelope } from './envelope.ts';

const DISMISS = 'Dismiss this one. Sending it again would enter it twice.';

/**
 * Closes the exception that an envelope sends again. Two offline workstations can each resend the same receipt or
 * payment, so for the second this changes nothing and gives the refusal.
 */
export async function closeAsResent(draft: Draft, envelope: Envelope, by: string): Promise<Refusal | null> {
  const { resends, county, businessDate: on } = envelope;
  if (resends === undefined) return null;
  const exception = await draft.get(exceptions, keyOf(county, resends));
  // A workstation's replay can set aside an item that the center then takes.
  if (!exception) return { message: 'The center took this entry the first time.', cure: DISMISS };
  if (exception.closed?.how === 'resent') {
    return {
      message: `${exception.closed.by} already sent this entry again, on ${formatDate(exception.closed.on)}.`,
      cure: DISMISS,
    };
  }
  draft.put(exceptions, { ...exception, closed: { how: 'resent', by, on } });
  return null;
}
