import './workstation/no-eval.ts';
import '@fontsource-variable/inter';
import '@mantine/core/styles.css';
import '@mantine/charts/styles.css';
import '@mantine/notifications/styles.css';
import '@mantine/spotlight/styles.css';
import './ui/styles.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { createRoot } from 'react-dom/client';
import { present } from '#shared/kernel/invariant';
import { App } from './app/App.tsx';
import { theme, themeVariables } from './ui/theme.ts';

createRoot(present(document.getElementById('root'), 'the root element')).render(
  <MantineProvider theme={theme} cssVariablesResolver={themeVariables} defaultColorScheme="auto">
    <Notifications position="bottom-center" limit={3} transitionDuration={0} />
    <App />
  </MantineProvider>,
);
