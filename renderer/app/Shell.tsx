import { useIdle, useInterval } from '@mantine/hooks';
import { spotlight } from '@mantine/spotlight';
import { type ReactElement, useEffect, useState } from 'react';
import type { MenuAction } from '#shared/bridge';
import { officeCalendar } from '#shared/office/area';
import { startDay } from '#shared/office/calendar';
import { perform } from '../ui/commands.tsx';
import { RegistryContext } from '../ui/feature.ts';
import { focusScreen } from '../ui/focus.ts';
import { FormDialog } from '../ui/form/FormDialog.tsx';
import { ownerOf, useOpenForms } from '../ui/form/open-form.ts';
import { Absent, Loading } from '../ui/layout.tsx';
import { goTo, useCurrentLink } from '../ui/links.tsx';
import { bridge } from '../workstation/bridge.ts';
import { syncLoop, useConnection } from '../workstation/connection.ts';
import { today, useDesk, useRoleObstacle } from '../workstation/desk.ts';
import { signOut } from '../workstation/leave.ts';
import { changeSeat, useYear } from '../workstation/session.ts';
import { ask } from '../workstation/use-query.ts';
import { Curtain } from './Curtain.tsx';
import { REGISTRY, SCREENS } from './features.ts';
import { LongWork } from './LongWork.tsx';
import { Navigation } from './Navigation.tsx';
import { ScreenBoundary } from './ScreenBoundary.tsx';
import { Search } from './Search.tsx';
import classes from './Shell.module.css';
import { TopBar } from './TopBar.tsx';

const MINUTE_IN_MILLISECONDS = 60_000;
const IDLE_MINUTES = 15;

/** On the page, so that a test can tell whether it has visited them all. */
const SCREEN_NAMES = Object.keys(SCREENS).join(' ');

const MENU_ACTIONS = {
  search: spotlight.open,
  sync: () => syncLoop().now({ audit: true }),
  'switch-user': signOut,
  back: () => history.back(),
  forward: () => history.forward(),
};

function obeyMenu(action: MenuAction): void {
  if ('go' in action) goTo({ to: action.go });
  else void MENU_ACTIONS[action.run]();
}

/**
 * The first person at work each day starts it, which transfers the overpayments that have fallen due (FIN-16).
 * It is false until that is saved, so that no screen opens on yesterday's lists or on a "Synced" about to end.
 */
function useStartOfDay(): boolean {
  const mayStart = useRoleObstacle(startDay) === null;
  const [date, setDate] = useState(today);
  const [isStarted, setStarted] = useState(!mayStart);
  useInterval(() => setDate(today()), MINUTE_IN_MILLISECONDS, { autoInvoke: true });
  useEffect(() => {
    if (!mayStart) return;
    void ask(officeCalendar, null)
      .then(({ lastStarted }) => lastStarted === date || perform(startDay, {}))
      .finally(() => setStarted(true));
  }, [mayStart, date]);
  return isStarted;
}

function useIdleLock(): void {
  const isDemo = useConnection((connection) => connection.profile === 'demo');
  const isIdle = useIdle(IDLE_MINUTES * MINUTE_IN_MILLISECONDS, { initialState: false });
  useEffect(() => {
    if (isIdle && !isDemo) signOut();
  }, [isIdle, isDemo]);
}

function CurrentScreen(): ReactElement | null {
  const link = useCurrentLink();
  const year = useYear();
  // A link to a record in another program year takes the whole app to that year.
  useEffect(() => {
    if (link.year) changeSeat({ year: link.year });
  }, [link]);
  // Each address draws this afresh. The focus leaves the menu for it, unless the screen or a form has taken it.
  useEffect(() => {
    if (!document.activeElement?.closest('main, [role="dialog"]')) focusScreen();
  }, []);
  const Screen = SCREENS[link.to];
  if (link.year && link.year !== year) return null;
  return (
    <ScreenBoundary>
      {Screen ? <Screen link={link} /> : <Absent record={null} noun="screen" />}
    </ScreenBoundary>
  );
}

function Main(): ReactElement {
  const { to, id } = useCurrentLink();
  return (
    <main
      key={`${to} ${id}`}
      className={classes.page}
      tabIndex={-1}
      data-screen={to}
      data-screens={SCREEN_NAMES}
    >
      <CurrentScreen />
    </main>
  );
}

function CurrentForm(): ReactElement | null {
  const { actor, office } = useDesk();
  const owner = ownerOf({ userId: actor.id, county: office.county });
  const form = useOpenForms(({ byUser }) => byUser[owner]);
  const spec = form && REGISTRY.forms.get(form.commandName);
  return form && spec ? <FormDialog key={form.title} spec={spec} form={form} /> : null;
}

export function Shell(): ReactElement {
  const isDayStarted = useStartOfDay();
  useIdleLock();
  useEffect(() => bridge.onMenu(obeyMenu), []);
  if (!isDayStarted)
    return (
      <Curtain title="Starting the day">
        <Loading />
        <LongWork />
      </Curtain>
    );
  return (
    <RegistryContext value={REGISTRY}>
      <div className={classes.shell}>
        <TopBar />
        <Navigation />
        <Main />
      </div>
      <Search />
      <CurrentForm />
      <LongWork />
    </RegistryContext>
  );
}
