import { app, Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuAction } from '#shared/bridge';
import { openManual } from './windows.ts';

export function installMenu(send: (action: MenuAction) => void): void {
  const item = (label: string, action: MenuAction, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => send(action),
  });
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  const isMac = process.platform === 'darwin';
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: 'MIT license. Not an official USDA system.',
  });
  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('Sync Now', { run: 'sync' }, 'F9'),
        item('Switch User', { run: 'switch-user' }, 'CmdOrCtrl+L'),
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&Go',
      submenu: [
        item('Find…', { run: 'search' }, 'CmdOrCtrl+K'),
        item('Back', { run: 'back' }, isMac ? 'Cmd+[' : 'Alt+Left'),
        item('Forward', { run: 'forward' }, isMac ? 'Cmd+]' : 'Alt+Right'),
        separator,
        // Only the screens that every role has.
        item('Today', { go: 'today' }, 'CmdOrCtrl+1'),
        item('Producers', { go: 'producers' }, 'CmdOrCtrl+2'),
        item('Farms', { go: 'farms' }, 'CmdOrCtrl+3'),
        item('Reports', { go: 'reports' }, 'CmdOrCtrl+4'),
        item('Exceptions', { go: 'exceptions' }, 'CmdOrCtrl+5'),
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'help', submenu: [{ label: 'Manual', accelerator: 'F1', click: openManual }, { role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
}
