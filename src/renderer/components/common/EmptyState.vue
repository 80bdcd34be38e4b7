<script setup lang="ts">
defineProps<{ title: string; text: string }>()
</script>

<template>
  <div class="empty stack">
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <div class="row wrap"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  max-width: 540px;
  margin: auto;
  padding: 32px 20px 64px;
  text-align: center;
}

h2 {
  font-size: 15px;
}

.row {
  justify-content: center;
}
</style>
