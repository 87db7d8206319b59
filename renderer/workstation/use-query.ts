import { useEffect, useState } from 'react';
import { sameValue } from '#shared/kernel/collections';
import type { Query } from '#shared/kernel/commands/definitions';
import { service, useConnection } from './connection.ts';
import { currentSeat, useSeat } from './session.ts';

export function ask<Input, Result>(query: Query<Input, Result>, input: NoInfer<Input>): Promise<Result> {
  return service().ask(query.name, currentSeat().session?.county ?? '', input) as Promise<Result>;
}

interface Reply<Result> {
  readonly result?: Result;
  readonly error?: unknown;
}

function replyTo<Input, Result>(query: Query<Input, Result>, input: Input): Promise<Reply<Result>> {
  return ask(query, input).then(
    (result) => ({ result }),
    (error: unknown) => ({ error }),
  );
}

function keyOf({ name }: Query<never>, input: unknown, county = currentSeat().session?.county): string {
  return JSON.stringify([name, county, input]);
}

export type Read = <Input>(query: Query<Input, unknown>, input: NoInfer<Input>) => void;

/** What was last read ahead, until records change or the user does. */
const ahead = new Map<string, { readonly asking: Promise<Reply<unknown>>; reply?: Reply<unknown> }>();

useConnection.subscribe((now, before) => {
  if (now.revision !== before.revision || now.membership !== before.membership) ahead.clear();
});

/** Asks now for what a screen that is likely to open will ask, so that it is drawn once and whole. */
export function readAhead(list: (read: Read) => void): void {
  const earlier = new Map(ahead);
  ahead.clear();
  list((query, input) => {
    const key = keyOf(query, input);
    const entry = earlier.get(key) ?? { asking: replyTo(query, input) };
    void entry.asking.then((reply) => Object.assign(entry, { reply }));
    ahead.set(key, entry);
  });
}

/**
 * Asks now and after each change of records, until it is stopped. Most answers are the same after a save, and
 * only one that differs from the `last` is passed on, so only that is drawn again.
 */
function follow<Input, Result>(
  query: Query<Input, Result>,
  input: Input,
  last: Reply<unknown> | undefined,
  hear: (reply: Reply<Result>) => void,
): () => void {
  let asked = 0;
  async function askAgain(): Promise<void> {
    const turn = ++asked;
    const reply = await (ahead.get(keyOf(query, input))?.asking ?? replyTo(query, input));
    if (turn !== asked || (!reply.error && sameValue(last, reply))) return;
    last = reply;
    hear(reply as Reply<Result>);
  }
  void askAgain();
  const stop = useConnection.subscribe((now, before) => now.revision !== before.revision && void askAgain());
  return () => {
    asked += 1;
    stop();
  };
}

/**
 * Reads through the worker, and reads again whenever records change. It is undefined until the first
 * answer for this input, unless `keep` says that the last input's answer will do meanwhile.
 */
export function useQuery<Input, Result>(
  query: Query<Input, Result>,
  input: NoInfer<Input>,
  { keep = false } = {},
): Result | undefined {
  const { result, isCurrent } = useLatestAnswer(query, input);
  return isCurrent || keep ? result : undefined;
}

/** The last answer that came, and whether it is for this input. */
export function useLatestAnswer<Input, Result>(
  query: Query<Input, Result>,
  input: NoInfer<Input>,
): { result: Result | undefined; isCurrent: boolean } {
  const key = keyOf(query, input, useSeat().session?.county);
  const [answer, setAnswer] = useState(() => ({
    key,
    reply: ahead.get(key)?.reply as Reply<Result> | undefined,
  }));
  const reply = answer.key === key ? answer.reply : undefined;

  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the query and its input
  useEffect(() => follow(query, input, reply, (heard) => setAnswer({ key, reply: heard })), [key]);

  if (reply?.error) throw reply.error;
  return { result: answer.reply?.result, isCurrent: reply !== undefined };
}

/** What a query answers when it finds its record. */
export type Answer<Definition extends Query<never>> = NonNullable<Awaited<ReturnType<Definition['run']>>>;
