<script setup lang="ts">
import { ChevronDown, Ellipsis } from '@lucide/vue'
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import { computed } from 'vue'

export interface MenuItem {
  label: string
  hint?: string
  danger?: boolean
  run(): unknown
}

/** `compact` shows three dots in place of the label. A false item is left out. */
const props = defineProps<{ label: string; items: (MenuItem | false)[]; compact?: boolean; quiet?: boolean }>()
const shown = computed(() => props.items.filter((item) => item !== false))
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger :class="{ quiet: compact || quiet }" :aria-label="label">
      <Ellipsis v-if="compact" />
      <template v-else
        ><slot>{{ label }}</slot
        ><ChevronDown
      /></template>
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="popup menu" align="end" :side-offset="4" :collision-padding="8">
        <DropdownMenuItem
          v-for="item in shown"
          :key="item.label"
          class="option"
          :class="{ bad: item.danger }"
          @select="item.run()"
        >
          <span class="menu-label">{{ item.label }}</span>
          <small v-if="item.hint" class="clip">{{ item.hint }}</small>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  max-width: 520px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  overflow: auto;
}

.menu-label {
  flex: 1 0 auto;
  padding-right: 12px;
}
</style>
