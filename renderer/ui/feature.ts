import type { Icon } from '@tabler/icons-react';
import { type ComponentType, createContext } from 'react';
import type { ApplicationForm, LifeStep } from '#shared/applications/program';
import type { Application } from '#shared/applications/records';
import type { Farm } from '#shared/farms/records';
import type { Command } from '#shared/kernel/commands/definitions';
import type { RecordLink } from '#shared/kernel/refusal';
import type { Read } from '../workstation/use-query.ts';
import type { FormSpec } from './form/open-form.ts';

export interface ScreenProps {
  readonly link: RecordLink;
}

/** The kinds of a clerk's work, in the order of the menu. */
export const MENU_GROUPS = ['', 'Files', 'Programs', 'Payments', 'Collections', 'Books', 'Office'] as const;

export interface MenuEntry {
  readonly group: (typeof MENU_GROUPS)[number];
  readonly label: string;
  readonly icon: Icon;
  readonly link: RecordLink;
  /** The Today tasks whose counts it shows. */
  readonly tasks?: readonly string[];
  /** Other screens that belong under it. */
  readonly also?: readonly string[];
}

export function isAt(entry: MenuEntry, screen: string): boolean {
  return [entry.link.to, ...(entry.also ?? [])].includes(screen);
}

/** Something Ctrl+K can start. */
export interface QuickAction {
  readonly label: string;
  readonly command: Command;
  start(): void;
}

/** A program's part in the screens that all applications share. */
export interface ProgramScreens {
  readonly program: ApplicationForm;
  readonly form: FormSpec;
  /** Shows an application's details, where the plain form would serve the clerk badly. */
  readonly Details?: ComponentType<{ readonly application: Application }>;
  /** Buttons for the program's own steps, shown in a row under the application's heading. */
  readonly Actions?: ComponentType<{ readonly application: Application }>;
  /** The common buttons that `Actions` stands in for. */
  readonly replaces?: readonly LifeStep[];
  /** The program's other screens, by label. Each draws `ProgramTabs`, as its list of applications does. */
  readonly tabs?: Readonly<Record<string, RecordLink>>;
  /** The details that a new application on this farm starts with. */
  detailsFor?(farm: Farm): unknown;
}

/** A `Panel` on a producer's page. It draws nothing for a producer who has no dealings of its kind. */
type ProducerPanel = ComponentType<{ readonly producerId: string }>;

/** What one folder adds to the screens. */
export interface Feature {
  /** By the `to` of the links that lead to them. */
  readonly screens: Readonly<Record<string, ComponentType<ScreenProps>>>;
  /** What a record's screen will ask for, by the same names. Ctrl+K reads it while the record is the first hit. */
  readonly reads?: Readonly<Record<string, (read: Read, id: string, year: number) => void>>;
  readonly menu?: readonly MenuEntry[];
  readonly forms?: readonly FormSpec[];
  readonly actions?: readonly QuickAction[];
  readonly programs?: readonly ProgramScreens[];
  /** By a name that no other feature uses. */
  readonly producerPanels?: Readonly<Record<string, ProducerPanel>>;
}

/** What one feature may need of the others, which it cannot import. */
export interface Registry {
  readonly menu: readonly MenuEntry[];
  /** By their commands' names. */
  readonly forms: ReadonlyMap<string, FormSpec>;
  readonly programs: readonly ProgramScreens[];
  readonly producerPanels: Readonly<Record<string, ProducerPanel>>;
}

export const RegistryContext = createContext<Registry>({
  menu: [],
  forms: new Map(),
  programs: [],
  producerPanels: {},
});
