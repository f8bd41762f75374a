#include "frontends/sdl/video.h"

struct dg_texture {
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    dg_lcd *lcd;
    dg_glass *glass;
    uint32_t width, height, drawn_changes;
    bool drawn;
};

dg_texture *dg_texture_new(SDL_Renderer *renderer, dg_lcd *lcd, dg_glass *glass, dg_error *error) {
    dg_texture *texture = SDL_malloc(sizeof *texture);
    if (texture != NULL) *texture = (dg_texture){.renderer = renderer, .lcd = lcd, .glass = glass};
    else video_fail(error, DG_ERROR_MEMORY, "out of memory", "");
    return texture;
}

static bool texture_resize(dg_texture *texture, uint32_t width, uint32_t height) {
    if (texture->texture != NULL && texture->width == width && texture->height == height)
        return true;
    if (texture->texture != NULL) SDL_DestroyTexture(texture->texture);
    texture->texture = SDL_CreateTexture(texture->renderer, SDL_PIXELFORMAT_RGBA32,
                                         SDL_TEXTUREACCESS_STREAMING, (int)width, (int)height);
    texture->width = width;
    texture->height = height;
    texture->drawn = false;
    return texture->texture != NULL;
}

SDL_Texture *dg_texture_update(dg_texture *texture, uint64_t now_ns, uint32_t width,
                               uint32_t height, dg_error *error) {
    const dg_frame *frame = NULL;
    uint32_t scale = 1;
    if (texture->glass == NULL) {
        uint32_t least_width;
        uint32_t least_height;
        frame = dg_frame_at(texture->lcd, now_ns);
        dg_flat_extent(frame, 1, &least_width, &least_height);
        while (scale < DG_MAX_SCALE && (scale + 1) * least_width <= width &&
               (scale + 1) * least_height <= height)
            scale++;
        dg_flat_extent(frame, scale, &width, &height);
    }
    void *pixels = NULL;
    int pitch = 0;
    const bool sized = texture_resize(texture, SDL_max(1, SDL_min(width, 16384)),
                                      SDL_max(1, SDL_min(height, 16384)));
    if (sized && texture->drawn &&
        (frame != NULL ? frame->changes == texture->drawn_changes
                       : dg_glass_next_change(texture->glass, now_ns) > now_ns))
        return texture->texture;
    if (!sized || SDL_LockTexture(texture->texture, NULL, &pixels, &pitch) != 0) {
        video_fail(error, DG_ERROR_IO, "cannot draw to a texture: ", SDL_GetError());
        return NULL;
    }
    const dg_image image = {pixels, texture->width, texture->height, pitch};
    if (frame != NULL) (void)dg_flat_render(frame, scale, &image);
    else dg_glass_render(texture->glass, now_ns, &image);
    SDL_UnlockTexture(texture->texture);
    texture->drawn = true;
    texture->drawn_changes = frame != NULL ? frame->changes : 0;
    return texture->texture;
}

void dg_texture_free(dg_texture *texture) {
    if (texture != NULL && texture->texture != NULL) SDL_DestroyTexture(texture->texture);
    SDL_free(texture);
}
