<script setup lang="ts">
defineProps<{ title: string; subtitle?: string }>()
</script>

<template>
  <header class="row">
    <slot name="before" />
    <h1 class="clip">{{ title }}</h1>
    <slot name="after" />
    <span class="muted clip grow">{{ subtitle }}</span>
    <slot />
  </header>
</template>

<style scoped>
header {
  flex: none;
  height: 52px;
  padding: 0 20px;
  border-bottom: 1px solid var(--line);
}
</style>
