import '@fontsource-variable/source-code-pro/wght.css';
import '@fontsource-variable/source-code-pro/wght-italic.css';
import '@fontsource-variable/source-sans-3/wght.css';
import '@fontsource-variable/source-serif-4/wght-italic.css';
import './ui/theme.css';
import './ui/controls.css';
import './ui/notation.css';
import { createRoot } from 'react-dom/client';
import { App } from './app/App';
import { startHistory } from './store/history';
import { startSync } from './store/sync';
import { startTheme } from './store/theme';

startTheme();
startHistory();
startSync();
createRoot(document.getElementById('root') ?? document.body).render(<App />);
