import { certifyPayables, seenItemOf, signPayables } from '#shared/finance/certify-and-sign';
import { localDateOf } from '#shared/kernel/dates';
import { producers } from '#shared/producers/records';
import { Desk } from '../support/desk.ts';

const ODDS_OF_GOING_ON = 0.6;

/**
 * An action that takes any of the county's rows that pass `test`, and tries one of the choices for it. Often it
 * goes on with that row, since a step that undoes another is otherwise seldom reached.
 */
export function onAny(table, choices, test = () => true) {
  return async (clerk) => {
    let row = await clerk.any(table, test);
    while (row) {
      const key = table.key(row);
      await clerk.tryOne(await choices(row, clerk));
      const isSame = (one) => table.key(one) === key && test(one);
      row = clerk.random.chance(ODDS_OF_GOING_ON) && (await clerk.any(table, isSame));
    }
  };
}

/** What an action is given: a desk at one workstation, for one county, with the run's source of chance. */
export class Clerk extends Desk {
  constructor(station, county, userIds) {
    const calendar = {
      get today() {
        return localDateOf(station.clock());
      },
    };
    super(station, county, userIds, calendar);
    this.random = station.world.random;
  }

  /** By this workstation's clock, which may be wrong. */
  get today() {
    return this.calendar.today;
  }

  /** Presses "Sync now" and waits. It may well fail. */
  async trySync() {
    if (!this.backend.isSyncing) await this.backend.sync();
  }

  /** Tries one of the choices, each `[command, input, who]`. One that does not fit now is given as a falsy value. */
  async tryOne(choices) {
    const choice = this.random.pick(choices.filter(Boolean));
    return choice ? this.attempt(...choice) : {};
  }

  /** Certifies and signs the payments that pass `test`. Left to chance, few get that far within one run. */
  async tryToSign(test) {
    for (const [state, command, who] of [
      ['submitted', certifyPayables],
      ['certified', signPayables, 'colleague'],
    ]) {
      const items = (await this.payables(state)).filter(test).map(seenItemOf);
      if (items.length > 0) await this.attempt(command, { items }, who);
    }
  }

  /** The rows held here that pass `test`. Rows that belong to a county are this county's only. */
  async own(table, test = () => true) {
    return (await this.rows(table)).filter((row) => (row.county ?? this.county) === this.county && test(row));
  }

  /** One of those rows, or undefined. */
  async any(table, test) {
    return this.random.pick(await this.own(table, test));
  }

  async some(table, count, test) {
    return this.random.some(await this.own(table, test), count);
  }

  /** Up to `count` producers who are linked to this county. */
  producers(count, test = () => true) {
    return this.some(
      producers,
      count,
      (producer) => producer.counties.includes(this.county) && test(producer),
    );
  }

  /** Whole dollars, as text. */
  dollars(low, high) {
    return String(this.random.between(low, high));
  }

  /** Shares of 100% among these producers. */
  shares(among) {
    const splits = [
      [],
      [['1']],
      [
        ['0.5', '0.5'],
        ['0.6667', '0.3333'],
      ],
      [
        ['0.5', '0.25', '0.25'],
        ['0.3334', '0.3333', '0.3333'],
      ],
    ];
    const split = this.random.pick(splits[among.length]);
    return among.map(({ id }, position) => ({ producerId: id, share: split[position] }));
  }
}
