/*
 * A test double of the NVIDIA driver, so that TornadoVM's PTX back end emits code with no GPU.
 * It saves each loaded module in the working directory and runs nothing: no result under it
 * means anything.
 */
#include <stdint.h>
#include <stdio.h>

#define MEMORY ((size_t) 8 << 30)
#define SUCCEEDS(name) int name() { return 0; }
#define GIVES_HANDLE(name) int name(uintptr_t *handle) { *handle = ++handles << 12; return 0; }

static uintptr_t handles;

SUCCEEDS(cuInit) SUCCEEDS(cuCtxSetCurrent) SUCCEEDS(cuCtxDestroy_v2) SUCCEEDS(cuLaunchKernel)
SUCCEEDS(cuEventRecord) SUCCEEDS(cuEventQuery) SUCCEEDS(cuEventSynchronize) SUCCEEDS(cuEventDestroy_v2)
SUCCEEDS(cuStreamSynchronize) SUCCEEDS(cuStreamWaitEvent) SUCCEEDS(cuStreamDestroy_v2)
SUCCEEDS(cuMemcpyHtoDAsync_v2) SUCCEEDS(cuMemcpyDtoHAsync_v2) SUCCEEDS(cuMemFree_v2)
SUCCEEDS(cuMemHostRegister_v2) SUCCEEDS(cuMemHostUnregister) SUCCEEDS(cuModuleUnload)

GIVES_HANDLE(cuCtxCreate_v2) GIVES_HANDLE(cuCtxCreate_v4) GIVES_HANDLE(cuEventCreate)
GIVES_HANDLE(cuStreamCreateWithPriority) GIVES_HANDLE(cuMemAlloc_v2) GIVES_HANDLE(cuModuleGetFunction)

int cuDriverGetVersion(int *version) { *version = 12000; return 0; }
int cuDeviceGetCount(int *count) { *count = 1; return 0; }
int cuDeviceGet(int *device) { *device = 0; return 0; }
int cuDeviceGetName(char *name, int length) { snprintf(name, length, "test double"); return 0; }
int cuDeviceTotalMem_v2(size_t *total) { *total = MEMORY; return 0; }
int cuMemGetInfo_v2(size_t *free, size_t *total) { *free = *total = MEMORY; return 0; }
int cuCtxGetStreamPriorityRange(int *least, int *greatest) { *least = *greatest = 0; return 0; }
int cuStreamIsCapturing(void *stream, int *status) { *status = 0; return 0; }
int cuOccupancyMaxPotentialBlockSize(int *grid, int *block) { *grid = 1; *block = 1024; return 0; }

int cuDeviceGetAttribute(int *value, int attribute) {
  switch (attribute) {
    case 5: *value = INT32_MAX; break;     /* grid, x */
    case 6: case 7: *value = 65535; break; /* grid, y and z */
    case 8: *value = 49152; break;         /* shared memory */
    case 75: *value = 8; break;            /* compute capability, major */
    case 76: *value = 0; break;            /* and minor */
    default: *value = 1024;                /* block sizes, and what does not matter */
  }
  return 0;
}

int cuModuleLoadDataEx(uintptr_t *module, const char *ptx) {
  char name[32];
  snprintf(name, sizeof name, "module-%04d.ptx", (int) ++handles);
  FILE *file = fopen(name, "w");
  if (!file) return 1;
  fputs(ptx, file);
  *module = handles;
  return fclose(file) != 0;
}
