import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { router } from './router'
import { useNotices } from './stores/notices'
import './styles/theme.css'
import './styles/layout.css'
import './styles/controls.css'
import './styles/tables.css'

const app = createApp(App).use(createPinia()).use(router)

// Whatever a handler throws is shown, so that no action fails in silence.
app.config.errorHandler = (error) => useNotices().fail(error)
window.addEventListener('unhandledrejection', (event) => useNotices().fail(event.reason))
app.mount('#app')
