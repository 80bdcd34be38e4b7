<script setup lang="ts">
import { X } from '@lucide/vue'
import { useNotices, type Notice } from '../stores/notices'

const store = useNotices()

function act({ id, action }: Notice): unknown {
  store.dismiss(id)
  return action?.run()
}
</script>

<template>
  <div class="notices stack" aria-live="polite">
    <div
      v-for="notice in store.notices"
      :key="notice.id"
      class="notice row"
      :class="{ error: notice.isError }"
      :role="notice.isError ? 'alert' : 'status'"
      @pointerdown.stop
    >
      <span class="grow">{{ notice.text }}</span>
      <button v-if="notice.action" @click="act(notice)">{{ notice.action.label }}</button>
      <button class="quiet" aria-label="Dismiss" @click="store.dismiss(notice.id)"><X /></button>
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 16px;
  bottom: 64px;
  z-index: 40;
  gap: 8px;
  width: 380px;
  pointer-events: auto;
}

.notice {
  padding: 8px 8px 8px 14px;
  border: 1px solid var(--line-strong);
  border-radius: 8px;
  background: var(--raised);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}

.error {
  border-color: var(--bad);
  background: var(--bad-soft);
}
</style>
