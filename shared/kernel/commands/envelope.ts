import { z } from 'zod';
import { keyOf, sortable } from '../ids.ts';
import type { Refusal } from '../refusal.ts';
import { businessDate, countyCode, recordId, text } from '../schemas.ts';

export const ENVELOPE_FORMAT = 1;

/** A command as it is queued, sent and logged: everything needed to run it again. */
export const envelopeSchema = z.object({
  format: z.literal(ENVELOPE_FORMAT),
  workstationId: text,
  /** Counts this workstation's commands from 1, without gaps. */
  number: z.int().positive(),
  name: text,
  version: z.int().positive(),
  input: z.unknown(),
  userId: text,
  county: countyCode,
  businessDate,
  issuedAt: z.iso.datetime(),
  /** The exception whose entry this sends again. It is closed in the same transaction, and only once. */
  resends: recordId.optional(),
  /** By the user's key, of everything above. Empty for what the center runs itself. */
  signature: z.string().max(128),
});

export type Envelope = z.infer<typeof envelopeSchema>;

export type Outcome<Result = unknown> =
  | { readonly status: 'applied'; readonly result: Result }
  /** Saved for the center, which alone can run it. */
  | { readonly status: 'queued' }
  | { readonly status: 'refused'; readonly refusals: readonly [Refusal, ...Refusal[]] };

export function commandIdOf({ workstationId, number }: Pick<Envelope, 'workstationId' | 'number'>): string {
  return keyOf(workstationId, sortable(number));
}

/** What the user signs. It names the workstation and the number, so a signed command cannot be used twice. */
export function statementOf(envelope: Envelope): unknown[] {
  const { format, workstationId, number, name, version, userId, county, businessDate, issuedAt, input } =
    envelope;
  return [
    'command',
    format,
    workstationId,
    number,
    name,
    version,
    userId,
    county,
    businessDate,
    issuedAt,
    input,
    ...(envelope.resends === undefined ? [] : [envelope.resends]),
  ];
}

export function refused(refusal: Refusal): Outcome<never> {
  return { status: 'refused', refusals: [refusal] };
}
