import { contextBridge, ipcRenderer } from 'electron'
import type { DesktopBridge } from '../shared/api'

const bridge: DesktopBridge = {
  call: (name, input) => ipcRenderer.invoke('call', name, input),
  save: (request) => ipcRenderer.invoke('save', request),
  choose: (kind) => ipcRenderer.invoke('choose', kind),
  listen(listener) {
    ipcRenderer.on('message', (_, message) => listener(message))
    void ipcRenderer.invoke('listening')
  },
}

contextBridge.exposeInMainWorld('coverlab', bridge)
