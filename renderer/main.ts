import { mount } from 'svelte';
import App from './App.svelte';
import { joinHost } from './desktop/join-host.ts';
import './theme.css';

joinHost();
mount(App, { target: document.body });
