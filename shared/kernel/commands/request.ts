import type { z } from 'zod';
import { type BusinessDate, localDateOf, type Timestamp } from '../dates.ts';
import type { Command } from './definitions.ts';
import { ENVELOPE_FORMAT, type Envelope } from './envelope.ts';

/** The only source of time. Tests and the demo supply their own. */
export type Clock = () => Date;

/** Who asks, and for which county. */
export interface Session {
  readonly userId: string;
  readonly county: string;
}

/** A command as someone asks for it. */
export interface CommandRequest extends Session {
  readonly name: string;
  readonly input: unknown;
  readonly resends?: Envelope['resends'];
}

export type InputOf<Definition> = Definition extends Command<infer Schema> ? z.input<Schema> : never;

export interface Moment {
  readonly timestamp: Timestamp;
  readonly today: BusinessDate;
}

/** Reads a clock so that no two commands get the same timestamp, which is what puts them in order. */
export function createTimekeeper(clock: Clock): () => Moment {
  let last = 0;
  return () => {
    const now = clock();
    last = Math.max(now.getTime(), last + 1);
    return { timestamp: new Date(last).toISOString(), today: localDateOf(now) };
  };
}

export function envelopeFor(
  { name, input, userId, county, resends }: CommandRequest,
  origin: Pick<Envelope, 'workstationId' | 'number' | 'version'>,
  { timestamp, today }: Moment,
): Envelope {
  return {
    format: ENVELOPE_FORMAT,
    ...origin,
    name,
    input,
    userId,
    county,
    businessDate: today,
    issuedAt: timestamp,
    ...(resends && { resends }),
    signature: '',
  };
}
