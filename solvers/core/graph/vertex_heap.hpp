#pragma once

#include <cstdint>
#include <vector>

#include "problems/model/quantities.hpp"

namespace routebench {

/// A four-way min-heap of vertices with decrease-key, which allocates only when it is built.
class VertexHeap {
public:
    explicit VertexHeap(std::size_t vertex_count) : entries_(vertex_count), position_(vertex_count, absent) {}

    [[nodiscard]] bool empty() const { return size_ == 0; }

    /// Inserts the vertex, or lowers its key.
    void offer(Vertex vertex, Cost key) {
        std::size_t at = position_[vertex] == absent ? size_++ : position_[vertex];
        while (at > 0 && key < entries_[(at - 1) / arity].key) {
            place(entries_[(at - 1) / arity], at);
            at = (at - 1) / arity;
        }
        place({key, vertex}, at);
    }

    /// Removes the vertex with the least key.
    Vertex pop() {
        const Vertex top = entries_[0].vertex;
        const Entry moved = entries_[--size_];
        std::size_t at = 0;
        for (std::size_t first = 1; first < size_; first = arity * at + 1) {
            std::size_t least = first;
            for (std::size_t child = first + 1; child < first + arity && child < size_; ++child) {
                least = entries_[child].key < entries_[least].key ? child : least;
            }
            if (moved.key <= entries_[least].key) {
                break;
            }
            place(entries_[least], at);
            at = least;
        }
        place(moved, at);
        position_[top] = absent;
        return top;
    }

private:
    struct Entry {
        Cost key = 0;
        Vertex vertex = 0;
    };
    static constexpr std::size_t arity = 4;
    static constexpr std::uint32_t absent = UINT32_MAX;

    void place(Entry entry, std::size_t at) {
        entries_[at] = entry;
        position_[entry.vertex] = static_cast<std::uint32_t>(at);
    }

    std::vector<Entry> entries_;
    std::vector<std::uint32_t> position_;
    std::size_t size_ = 0;
};

}  // namespace routebench
