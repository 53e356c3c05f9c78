/*
 * Preloaded in front of Oclgrind, whose device claims to be of every type at once. TornadoVM
 * rejects that, so this reports a GPU.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>

#define CL_DEVICE_TYPE 0x1000
#define CL_DEVICE_TYPE_GPU 4

typedef int query(void *device, unsigned name, size_t size, void *value, size_t *written);

int clGetDeviceInfo(void *device, unsigned name, size_t size, void *value, size_t *written) {
  int status = ((query *) dlsym(RTLD_NEXT, "clGetDeviceInfo"))(device, name, size, value, written);
  if (status == 0 && name == CL_DEVICE_TYPE && value) *(uint64_t *) value = CL_DEVICE_TYPE_GPU;
  return status;
}
