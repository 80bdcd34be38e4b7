<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'
import type { MatrixPicture } from '../../../shared/problem/picture'

const props = defineProps<{ picture: MatrixPicture }>()
const canvas = useTemplateRef('canvas')

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d')
  if (!context) return
  const { width, height, cells } = props.picture
  const densest = cells.reduce((most, cell) => Math.max(most, cell))
  const image = new ImageData(width, height)
  // The square root keeps sparse blocks visible beside dense ones.
  cells.forEach((cell, at) => image.data.set([95, 108, 232, 255 * Math.sqrt(cell / densest)], 4 * at))
  Object.assign(context.canvas, { width, height })
  context.putImageData(image, 0, 0)
})
</script>

<template>
  <figure class="stack tight">
    <canvas ref="canvas" role="img" aria-label="The matrix: elements down, sets across" />
    <figcaption><small>Elements down, sets across</small></figcaption>
  </figure>
</template>

<style scoped>
canvas {
  width: 100%;
  height: 130px;
  border: 1px solid var(--line);
  border-radius: 4px;
  image-rendering: pixelated;
}
</style>
