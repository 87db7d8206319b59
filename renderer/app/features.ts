import { indexBy } from '#shared/kernel/collections';
import type { RecordLink } from '#shared/kernel/refusal';
import type { Actor } from '#shared/kernel/staff';
import { accountingFeature } from '../features/accounting/feature.ts';
import { applicationsFeature } from '../features/applications/feature.ts';
import { arcPlcFeature } from '../features/arc-plc/feature.ts';
import { caseworkFeature } from '../features/casework/feature.ts';
import { cfapFeature } from '../features/cfap/feature.ts';
import { closedYearFeature } from '../features/closed-year/feature.ts';
import { conservationFeature } from '../features/conservation/feature.ts';
import { dairyFeature } from '../features/dairy/feature.ts';
import { dcpFeature } from '../features/dcp/feature.ts';
import { enteredFeature } from '../features/entered/feature.ts';
import { farmsFeature } from '../features/farms/feature.ts';
import { financeFeature } from '../features/finance/feature.ts';
import { hurricaneFeature } from '../features/hurricane/feature.ts';
import { napFeature } from '../features/nap/feature.ts';
import { officeFeature } from '../features/office/feature.ts';
import { paymentsFeature } from '../features/payments/feature.ts';
import { priceSupportFeature } from '../features/price-support/feature.ts';
import { producersFeature } from '../features/producers/feature.ts';
import { reportsFeature } from '../features/reports/feature.ts';
import { subsidiaryFeature } from '../features/subsidiary/feature.ts';
import { tablesFeature } from '../features/tables/feature.ts';
import { tapFeature } from '../features/tap/feature.ts';
import { todayFeature } from '../features/today/feature.ts';
import {
  type Feature,
  isAt,
  MENU_GROUPS,
  type MenuEntry,
  type QuickAction,
  type Registry,
} from '../ui/feature.ts';
import { isOffered, offeredEntries } from '../ui/work-by-role.ts';
import { TABS } from './tabs.ts';

/** Every screen of the product, in the order of the menu. */
const FEATURES: readonly Feature[] = [
  todayFeature,
  producersFeature,
  farmsFeature,
  caseworkFeature,
  subsidiaryFeature,
  applicationsFeature,
  arcPlcFeature,
  dcpFeature,
  napFeature,
  cfapFeature,
  dairyFeature,
  tapFeature,
  hurricaneFeature,
  priceSupportFeature,
  conservationFeature,
  enteredFeature,
  closedYearFeature,
  tablesFeature,
  financeFeature,
  paymentsFeature,
  accountingFeature,
  reportsFeature,
  officeFeature,
];

export const SCREENS: Feature['screens'] = Object.assign({}, ...FEATURES.map((feature) => feature.screens));
export const READS: NonNullable<Feature['reads']> = Object.assign(
  {},
  ...FEATURES.map((feature) => feature.reads),
);
const ENTRIES = FEATURES.flatMap((feature) => feature.menu ?? []);
const PROGRAMS = FEATURES.flatMap((feature) => feature.programs ?? []);
const PROGRAM_TABS = PROGRAMS.flatMap(({ tabs = {} }) => Object.values(tabs).map((link) => link.to));

/** A program's tabs belong under the entry that leads to its applications. */
const MENU: readonly MenuEntry[] = MENU_GROUPS.flatMap((name) =>
  ENTRIES.filter(({ group }) => group === name),
).map((entry) =>
  entry.also?.includes('applications') ? { ...entry, also: [...entry.also, ...PROGRAM_TABS] } : entry,
);
export const QUICK_ACTIONS: readonly QuickAction[] = FEATURES.flatMap((feature) => feature.actions ?? []);
export const REGISTRY: Registry = {
  menu: MENU,
  forms: indexBy(
    FEATURES.flatMap((feature) => feature.forms ?? []),
    (form) => form.command.name,
  ),
  programs: PROGRAMS,
  producerPanels: Object.assign({}, ...FEATURES.map((feature) => feature.producerPanels)),
};

/** Every screen that the menu leads this person to: its entries under their groups, then its tabs under their entries. */
export function menuFor(actor: Actor): { label: string; link: RecordLink; group: string }[] {
  const entries = offeredEntries(MENU, actor);
  const tabs = Object.entries(TABS).flatMap(([to, label]) => {
    const entry = entries.find((one) => isAt(one, to));
    return entry && entry.label !== label && isOffered(to, actor)
      ? { label, link: { to }, group: entry.label }
      : [];
  });
  return [...entries, ...tabs];
}
