#include "support/sha256.hpp"

#include <array>
#include <cstring>
#include <fstream>
#include <memory>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include "support/input_error.hpp"

namespace routebench {
namespace {

class Digest {
public:
    Digest() { require(context_ != nullptr ? EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) : 0); }

    void add(std::string_view bytes) {
        require(EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()));
    }

    std::string finish() {
        std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
        require(EVP_DigestFinal_ex(context_.get(), digest.data(), nullptr));
        return fmt::format("{:02x}", fmt::join(digest, ""));
    }

private:
    static void require(int result) {
        if (result != 1) {
            throw std::runtime_error("OpenSSL cannot compute SHA-256");
        }
    }

    std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

}  // namespace

std::string sha256(std::string_view bytes) {
    Digest digest;
    digest.add(bytes);
    return digest.finish();
}

std::string sha256_of_file(const std::filesystem::path& path) {
    std::ifstream stream(path, std::ios::binary);
    Digest digest;
    std::array<char, 1U << 16U> chunk{};
    while (stream.read(chunk.data(), chunk.size()) || stream.gcount() > 0) {
        digest.add({chunk.data(), static_cast<std::size_t>(stream.gcount())});
    }
    if (!stream.eof()) {
        throw InputError(path, 0, fmt::format("cannot be read: {}", std::strerror(errno)));
    }
    return digest.finish();
}

std::uint64_t number_in_hash(const std::string& hash) {
    constexpr std::size_t digits = 12;
    constexpr int hexadecimal = 16;
    return std::stoull(hash.substr(0, digits), nullptr, hexadecimal);
}

}  // namespace routebench
